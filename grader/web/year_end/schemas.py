"""What the API and the form take to delete a course."""

from pydantic import BaseModel, Field

from grader.web.shell.form_types import Title


class CourseDeletion(BaseModel):
    title: Title = Field(description="The course's title, as a confirmation. Case and accents do not matter.")
