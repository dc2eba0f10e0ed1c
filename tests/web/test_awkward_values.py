"""Values that fit a field's type but trouble databases and encoders, put in every field of the API in turn."""

import json
from collections import Counter
from urllib.parse import quote

import pytest

from grader.lms.outgoing import Outgoing
from tests.support.everything import one_of_everything
from tests.support.school import RA, TEMPLATE

TEXTS = ["a\x00b", "a\ud800b"]
AWKWARD = {
    "string": TEXTS,
    "date-time": ["0001-01-01T00:00:00+14:00", "9999-12-31T23:59:59-14:00"],
    "integer": [-(10**30), 2**31, 10**30],
    "number": [float("nan"), float("inf"), 1e308],
    "object": [{name: value} for name in ("RA", *TEXTS) for value in (*TEXTS, float("nan"), [TEXTS[1]])],
}
SOUND = {
    **dict.fromkeys(("title", "name", "reason", "client_id"), "A"),
    **dict.fromkeys(("url", "issuer", "auth_url", "token_url", "jwks_url"), "https://other.invalid"),
    **dict.fromkeys(("email", "login"), "zoe@example.org"),
    "frame_origins": ["https://other.invalid"],
    "problems": ["simple-span"],
    "answers": {"RA": RA},
    "text": TEMPLATE,
    "role": "assistant",
    "state": "excused",
    **dict.fromkeys(("count", "level", "minutes"), 1),
    **{name: [] for name in ("student_ids", "group_ids", "students")},
    "topic": "statics",
    "question": "RA",
    "group_id": None,
    "may_assist": False,
    "marks": {},
    "access_code": "ABC 123",
}


def awkward(schema):
    schema = schema.get("anyOf", [schema])[0]
    if schema.get("type") == "array":
        return [[value] for value in awkward(schema["items"])]
    return AWKWARD.get(schema.get("format") or schema.get("type"), [])


def requests(spec, ids):
    for path, operations in spec["paths"].items():
        for method, operation in operations.items():
            address = path.format(**ids)
            if "{problem}" in path:
                yield method, path.format(**ids | {"problem": "a%00b"}), SOUND
            for parameter in operation["parameters"]:
                for value in awkward(parameter["schema"]) if parameter["in"] == "query" else ():
                    yield method, f"{address}?{parameter['name']}={quote(str(value), errors='surrogatepass')}", SOUND
            if body := operation.get("requestBody", {}).get("content", {}).get("application/json"):
                model = body["schema"]
                if "$ref" in model:
                    model = spec["components"]["schemas"][model["$ref"].rpartition("/")[2]]
                sound = {name: SOUND[name] for name in model.get("required", ())}
                for name, field in model["properties"].items():
                    yield from ((method, address, sound | {name: value}) for value in awkward(field))


@pytest.mark.parametrize("database", ["postgres"], indirect=True)  # It is the stricter of the two.
def test_no_awkward_value_crashes_a_route_or_spoils_its_reply(app, school, monkeypatch):
    monkeypatch.delattr(Outgoing, "call")
    ids, client = one_of_everything(school), app.test_client()
    teacher, student = school.bearer(school.teacher), school.bearer(school.ada.user)
    crashes, statuses = [], Counter()
    for method, address, body in requests(client.get("/api/v1/openapi.json").json, ids):
        token = student if address.startswith("/api/v1/variants/") else teacher
        reply = client.open(address, method=method, data=json.dumps(body), headers=token)
        if "?group=" not in address:  # No group has an awkward id, so it is rightly not found.
            statuses[reply.status_code] += 1
        if reply.status_code >= 500:
            crashes.append(ascii((method, address, body)))
        elif reply.is_json and reply.data:
            json.loads(reply.data, parse_constant=lambda word, address=address: crashes.append(f"{word} in {address}"))
    assert not crashes, "\n".join(crashes)
    assert statuses[422] > 10 * (statuses[401] + statuses[403] + statuses[404]), statuses  # The values were looked at.
