"""What the API and the forms take and give for the LMS platforms that may launch the site, and the signing key."""

from datetime import datetime
from typing import Annotated

from pydantic import BaseModel, Field

from grader.lms.lti.connections import platforms
from grader.lms.outgoing import Outgoing
from grader.messages import Message
from grader.web.shell.context import db
from grader.web.shell.form_types import BLANK_IS_NONE, Name, Words, checked_by, one_line

Address = Annotated[str, checked_by(platforms.checked_address)]
# The service itself calls such an address, so it must not lead to a private network.
CalledAddress = Annotated[Address, checked_by(lambda address: Outgoing.of(db()).checked(address.strip()))]
Origins = Annotated[Words, checked_by(platforms.origins)]
Audience = Annotated[str, one_line("audience", Message("lti.audience"))]


class PlatformDetails(BaseModel):
    name: Name
    issuer: Address
    client_id: Annotated[str, one_line("client_id", Message("lti.client_id"))]
    auth_url: Address
    token_url: CalledAddress
    jwks_url: CalledAddress
    deployment_ids: Words = Field([], description="With none, the first verified launch supplies one.")
    any_deployment: bool = Field(False, description="Accept every deployment, as when Canvas installs by course.")
    frame_origins: Origins = Field([], description="Sites that may frame our pages. By default, the issuer.")
    audience: Annotated[Audience | None, BLANK_IS_NONE] = Field(
        None, description="Of token requests. By default, `token_url`."
    )


class NewPlatform(PlatformDetails):
    same_lms_as: str | None = Field(None, description="A platform with the same issuer, whose accounts this shares.")


class Platform(PlatformDetails):
    id: str


class PlatformInvitation(BaseModel):
    name: Name
    frame_origins: Origins


class KeyChange(BaseModel):
    leaked: bool = Field(False, strict=True, description="Withdraw every other key at once.")


class SigningKey(BaseModel):
    id: str
    public_pem: str
    signs_from: datetime


class RemovalForm(BaseModel):
    remove: bool = False  # It is sent to the same address as the platform's details.
