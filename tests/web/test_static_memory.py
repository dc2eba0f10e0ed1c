from pathlib import Path

import grader.web


def test_a_script_that_is_served_again_has_its_own_bytes_and_protections_and_can_be_revalidated(app):
    client = app.test_client()
    first, again = client.get("/static/dom.js"), client.get("/static/dom.js")
    assert first.data == again.data == (Path(grader.web.__file__).parent / "static/dom.js").read_bytes()
    assert again.mimetype == "text/javascript"
    assert again.headers["X-Content-Type-Options"] == "nosniff"
    assert "default-src 'none'" in again.headers["Content-Security-Policy"]
    assert set(again.headers.keys()) < set(first.headers.keys())
    with client.get("/static/dom.js", headers={"If-None-Match": again.headers["ETag"]}) as revalidated:
        assert revalidated.status_code == 304
    assert [client.get("/static/missing.js").status_code for _ in range(2)] == [404, 404]
