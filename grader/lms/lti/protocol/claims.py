"""The protocol's names, and what we read from a launch."""

from collections.abc import Collection
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, TypeAdapter, ValidationError, model_validator

from grader.classroom import fields
from grader.classroom.courses.models import CourseRole

SPEC = "https://purl.imsglobal.org/spec/"
CORE = f"{SPEC}lti/claim/"
DEEP_LINKING = f"{SPEC}lti-dl/claim/"
VERSION = "1.3.0"

SCORE = f"{SPEC}lti-ags/scope/score"
LINE_ITEMS = f"{SPEC}lti-ags/scope/lineitem"
READ_LINE_ITEMS = f"{SPEC}lti-ags/scope/lineitem.readonly"
RESULTS = f"{SPEC}lti-ags/scope/result.readonly"
MEMBERS = f"{SPEC}lti-nrps/scope/contextmembership.readonly"

# Keys are in lower case, which is how Moodle sends them back.
ASSIGNMENT_KEY = "assignment"
HISTORY_KEY = "context_history"
MOODLE_GROUPS_KEY = "moodle_groups"
CANVAS_SECTIONS_KEY = "canvas_sections"
# A platform fills these in at each launch. One that does not know a variable sends back its name.
VARIABLES = {
    HISTORY_KEY: "$Context.id.history",
    MOODLE_GROUPS_KEY: "$Moodle.Person.userGroupIds",
    CANVAS_SECTIONS_KEY: "$com.instructure.User.sectionNames",
}

_MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"


def _clean_label(value: Any) -> str:
    """Return printable text of a bounded length, whatever is given: a bad label must not fail a launch."""
    text = " ".join(value.split()) if isinstance(value, str) else ""
    return "".join(filter(str.isprintable, text))[: fields.MAX_LENGTH]


Label = Annotated[str, BeforeValidator(_clean_label)]
_LABELS = TypeAdapter(list[Label])
Identifier = Annotated[str, Field(min_length=1, max_length=255, pattern=r"^[^\x00-\x1f]+$")]
Address = Annotated[str, Field(max_length=2000, pattern=r"^https?://[^\x00-\x20]+$")]


class Claims(BaseModel):
    """The base of everything that we read from a platform's JSON."""

    model_config = ConfigDict(frozen=True, coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _without_blanks(cls, given: Any) -> Any:
        """Platforms write an absent claim as null or "", and PHP writes an empty object as []."""
        if not isinstance(given, dict):
            return given
        return {name: value for name, value in given.items() if value not in (None, "", [])}


class Person(Claims):
    name: Label = ""
    given_name: Label = ""
    family_name: Label = ""
    email: Label = ""
    lis_person_sourcedid: Label = ""

    @property
    def id_number(self) -> str:
        """Return the institution's own number for this person."""
        return self.lis_person_sourcedid

    @property
    def full_name(self) -> str:
        return self.name or _clean_label(f"{self.given_name} {self.family_name}") or self.email


class ResourceClaim(Claims):
    """A course or an activity of the LMS."""

    id: Identifier
    title: Label = ""


class GradeService(Claims):
    scope: list[str] = []
    lineitem: Address | None = None
    lineitems: Address | None = None


class RosterService(Claims):
    context_memberships_url: Address | None = None


class DeepLinkingSettings(Claims):
    deep_link_return_url: Address
    accept_types: list[str] = []
    data: Any = None


class LaunchPresentation(Claims):
    locale: Label = ""


class StudentRecord(Claims):
    person_sourcedid: Label = ""


class Launch(Person):
    """The claims of a token whose signature has been checked."""

    sub: Identifier
    version: Literal["1.3.0"] = Field(validation_alias=f"{CORE}version")
    message_type: Literal["LtiResourceLinkRequest", "LtiDeepLinkingRequest"] = Field(
        validation_alias=f"{CORE}message_type"
    )
    deployment_id: Identifier = Field(validation_alias=f"{CORE}deployment_id")
    target: str | None = Field(None, validation_alias=f"{CORE}target_link_uri")
    roles: list[str] = Field([], validation_alias=f"{CORE}roles")
    context: ResourceClaim = Field(validation_alias=f"{CORE}context")
    link: ResourceClaim | None = Field(None, validation_alias=f"{CORE}resource_link")
    custom: dict[str, Label] = Field({}, validation_alias=f"{CORE}custom")
    presentation: LaunchPresentation = Field(LaunchPresentation(), validation_alias=f"{CORE}launch_presentation")
    record: StudentRecord = Field(StudentRecord(), validation_alias=f"{CORE}lis")
    grades: GradeService = Field(GradeService(), validation_alias=f"{SPEC}lti-ags/claim/endpoint")
    roster: RosterService = Field(RosterService(), validation_alias=f"{SPEC}lti-nrps/claim/namesroleservice")
    picking: DeepLinkingSettings | None = Field(None, validation_alias=f"{DEEP_LINKING}deep_linking_settings")

    @property
    def id_number(self) -> str:
        """Return the number from the launch's own claim. Canvas leaves a variable's name there when it has none."""
        given = self.record.person_sourcedid
        return "" if given.startswith("$") else given

    @property
    def is_deep_linking(self) -> bool:
        return self.message_type == "LtiDeepLinkingRequest"

    @property
    def role(self) -> CourseRole | None:
        return course_role(self.roles)

    @property
    def history(self) -> list[str]:
        """Return the ids of the contexts that this one was copied from, newest first."""
        listed = (part.strip() for part in self.custom.get(HISTORY_KEY, "").split(","))
        return [context_id for context_id in listed if context_id and not context_id.startswith("$")]

    @property
    def moodle_group_ids(self) -> list[str]:
        """Return the numbers of the person's groups. Moodle does not give their names."""
        return [id for id in self.custom.get(MOODLE_GROUPS_KEY, "").split(",") if id.isdecimal()]

    @property
    def canvas_sections(self) -> list[str]:
        """Return the names of the person's sections, but for the default one, which bears the course's name."""
        try:
            names = _LABELS.validate_json(self.custom.get(CANVAS_SECTIONS_KEY, ""))
        except ValidationError:
            return []
        return [name for name in names if name and name != self.context.title]

    @model_validator(mode="after")
    def _require_claim_of_message_type(self) -> Self:
        if self.is_deep_linking and self.picking is None:
            raise ValueError("deep_linking_settings")
        if not self.is_deep_linking and self.link is None:
            raise ValueError("resource_link")
        return self


def course_role(roles: Collection[str]) -> CourseRole | None:
    """Return the role here for the LMS's roles in the course, which Moodle's class lists give as bare words.

    Canvas's assistants are also Instructors. Open edX's forum moderators are Learners who are also called assistants.
    """
    held = {role.removeprefix(f"{_MEMBERSHIP}#") for role in roles}
    assists = f"{_MEMBERSHIP}/Instructor#TeachingAssistant" in held
    if "Instructor" in held:
        return CourseRole.ASSISTANT if assists else CourseRole.TEACHER
    if "Learner" in held:
        return CourseRole.STUDENT
    return CourseRole.ASSISTANT if assists else None
