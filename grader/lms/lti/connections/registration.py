"""Dynamic Registration: a platform that holds an administrator's invitation registers itself, once."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from pydantic import Field
from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.accounts import credentials
from grader.lms.lti.connections import platforms
from grader.lms.lti.models import LtiInvitation, LtiPlatform
from grader.lms.lti.protocol import calls, claims
from grader.lms.lti.protocol.claims import Address, Claims, Identifier
from grader.messages import GraderError, Message
from grader.storage.database import writing
from grader.storage.rows import now

LIFETIME = timedelta(days=7)
_TOOL = f"{claims.SPEC}lti-tool-configuration"
_SCOPES = (claims.SCORE, claims.LINE_ITEMS, claims.READ_LINE_ITEMS, claims.RESULTS, claims.MEMBERS)


@dataclass(frozen=True)
class ToolAddresses:
    """Our own addresses, as a platform needs them."""

    login_url: str
    launch_url: str
    jwks_url: str


class _Configuration(Claims):
    issuer: Address
    authorization_endpoint: Address
    token_endpoint: Address
    jwks_uri: Address
    registration_endpoint: Address
    authorization_server: str | None = None
    scopes_supported: tuple[str, ...] = _SCOPES


class _Deployment(Claims):
    deployment_id: Identifier | None = None


class _Registered(Claims):
    client_id: Identifier
    tool: _Deployment = Field(_Deployment(), validation_alias=_TOOL)


def invite(session: Session, name: str, frame_origins: Sequence[str]) -> str:
    """Make an invitation, and return the secret of its link."""
    if not frame_origins:
        raise GraderError(Message("classroom.required", field=Message("lti.frame_origins")))
    secret = credentials.new_secret()
    invitation = LtiInvitation(
        digest=credentials.digest(secret), name=fields.name(name), frame_origins=platforms.origins(frame_origins)
    )
    with writing(session):
        session.execute(delete(LtiInvitation).where(LtiInvitation.created_at < now() - LIFETIME))
        session.add(invitation)
    return secret


def find_invitation(session: Session, secret: str) -> LtiInvitation:
    """Return the invitation that has this secret, or raise if it is spent or has expired."""
    invitation = session.scalar(select(LtiInvitation).filter_by(digest=credentials.digest(secret)))
    if invitation is None or invitation.created_at < now() - LIFETIME:
        raise credentials.DeadLink
    return invitation


def register(session: Session, invitation: LtiInvitation, url: str, token: str, tool: ToolAddresses) -> LtiPlatform:
    """Register with the platform whose configuration is at `url`. A failure leaves the invitation usable."""
    if not url or not re.fullmatch(r"[!-~]*", token):
        raise GraderError(Message("lti.paste_in_lms"))
    headers = {"Accept": "application/json"}
    if token:
        headers["Authorization"] = f"Bearer {token}"
    offered = calls.parse(calls.fetch(session, url, headers), _Configuration)
    body = json.dumps(_tool_description(tool, offered.scopes_supported)).encode()
    reply = calls.fetch(session, offered.registration_endpoint, headers | {"Content-Type": "application/json"}, body)
    registered = calls.parse(reply, _Registered)
    # Only a full address replaces the token's own as the audience.
    server = offered.authorization_server or ""
    given = platforms.Registration(
        name=invitation.name,
        issuer=offered.issuer,
        client_id=registered.client_id,
        auth_url=offered.authorization_endpoint,
        token_url=offered.token_endpoint,
        jwks_url=offered.jwks_uri,
        deployment_ids=[registered.tool.deployment_id] if registered.tool.deployment_id else [],
        # Canvas names none: its key belongs to one school, where each installation is a deployment.
        any_deployment=registered.tool.deployment_id is None,
        frame_origins=invitation.frame_origins,
        audience=server if "://" in server else None,
    )
    with writing(session):
        if session.scalar(delete(LtiInvitation).filter_by(id=invitation.id).returning(LtiInvitation.id)) is None:
            raise credentials.DeadLink
        return platforms.register(session, given)


def _tool_description(tool: ToolAddresses, supported: Sequence[str]) -> dict[str, Any]:
    picker = {
        "type": "LtiDeepLinkingRequest",
        "target_link_uri": tool.launch_url,
        "label": "grader",
        "placements": ["assignment_selection", "link_selection"],
    }
    return {
        "application_type": "web",
        "grant_types": ["client_credentials", "implicit"],
        "response_types": ["id_token"],
        "initiate_login_uri": tool.login_url,
        "redirect_uris": [tool.launch_url],
        "client_name": "grader",
        "jwks_uri": tool.jwks_url,
        "token_endpoint_auth_method": "private_key_jwt",
        "scope": " ".join(scope for scope in _SCOPES if scope in supported),
        _TOOL: {
            "domain": urlsplit(tool.launch_url).netloc,
            "target_link_uri": tool.launch_url,
            "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
            "messages": [picker],
            "custom_parameters": claims.VARIABLES,
            "https://canvas.instructure.com/lti/privacy_level": "public",
        },
    }
