"""Open edX's own LTI views, without the rest of Open edX. Run by the Python of their own environment.

Arguments: a port, a folder, and the tool's address. Only the parts of Open edX that these views call are stood in
for: the course's members, the component, and the gradebook.
"""

import sys
from pathlib import Path
from socketserver import ThreadingMixIn
from types import SimpleNamespace
from wsgiref.simple_server import WSGIServer, make_server

import django
from django.conf import settings

PORT, FOLDER, TOOL = int(sys.argv[1]), Path(sys.argv[2]), sys.argv[3]
ROOT = f"http://127.0.0.1:{PORT}"
COURSE = "course-v1:Sample+RDM+2026"
BLOCK = "block-v1:Sample+RDM+2026+type@lti_consumer+block@one"
MEMBERS = {"tess": "instructor", "sam": "student", "zoe": "student", "max": "student"}
gradebook = {}
urlpatterns = []

settings.configure(
    SECRET_KEY="for tests only",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": FOLDER / "openedx.sqlite3"}},
    INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes", "config_models", "lti_consumer"],
    MIDDLEWARE=[
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
        "edx_django_utils.cache.middleware.RequestCacheMiddleware",
    ],
    SESSION_ENGINE="django.contrib.sessions.backends.signed_cookies",
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}],
    LOGGING_CONFIG=None,  # Errors then go to standard error.
    STATIC_URL="/static/",
    LMS_ROOT_URL=ROOT,
    PLATFORM_NAME="Open edX",
    FEATURES={},
    USAGE_ID_PATTERN=r"(?P<usage_id>[^/]+)",
)
django.setup()


def stand_in_for_open_edx():
    from lti_consumer.plugin import compat, views
    from opaque_keys.edx.keys import UsageKey

    block = SimpleNamespace(
        display_name="Reactions",
        weight=10,
        has_score=True,
        scope_ids=SimpleNamespace(usage_id=UsageKey.from_string(BLOCK)),
        is_past_due=lambda: False,
        max_score=lambda: 10,
        set_user_module_score=lambda user, share, maximum, comment: gradebook.update({user: share * maximum}),
    )
    compat.load_enough_xblock = compat.load_block_as_user = lambda location: block
    compat.get_user_from_external_user_id = lambda external_id: external_id
    compat.user_has_studio_write_access = lambda *_: True
    compat.merge_course_forum_roles = lambda *_: None
    compat.get_course_members = lambda course: {
        name: {"id": name, "external_id": name, "roles": [role]} for name, role in MEMBERS.items()
    }
    views.LtiNrpsContextMembershipViewSet.attach_external_user_ids = lambda *_: None


def add_component():
    from lti_consumer.models import Lti1p3Passport, LtiConfiguration
    from opaque_keys.edx.keys import UsageKey

    return LtiConfiguration.objects.create(
        version=LtiConfiguration.LTI_1P3,
        config_store=LtiConfiguration.CONFIG_ON_DB,
        location=UsageKey.from_string(BLOCK),
        lti_1p3_passport=Lti1p3Passport.objects.create(lti_1p3_tool_keyset_url=f"{TOOL}/lti/jwks"),
        lti_1p3_oidc_url=f"{TOOL}/lti/login",
        lti_1p3_launch_url=f"{TOOL}/lti/launch",
        lti_advantage_enable_nrps=True,
        lti_advantage_deep_linking_enabled=True,
        lti_advantage_deep_linking_launch_url=f"{TOOL}/lti/launch",
    )


def add_routes(component):
    from django.http import HttpResponseRedirect, JsonResponse
    from django.urls import include, path
    from lti_consumer import api
    from lti_consumer.data import Lti1p3LaunchData

    def launch_data(name):
        return Lti1p3LaunchData(name, MEMBERS[name], component.config_id, BLOCK, context_id=COURSE)

    def details(request):
        base, passport = f"{ROOT}/api/lti_consumer/v1", component.passport_id
        urls = {"auth_url": "launch/", "token_url": f"token/{passport}", "jwks_url": f"public_keysets/{passport}"}
        named = {"name": "Open edX", "issuer": ROOT, "client_id": component.lti_1p3_client_id, "deployment_ids": ["1"]}
        return JsonResponse(named | {name: f"{base}/{end}" for name, end in urls.items()})

    def pick(request, name):
        return HttpResponseRedirect(api.get_lti_1p3_launch_start_url(launch_data(name), deep_link_launch=True))

    def open_component(request, name):
        return HttpResponseRedirect(api.get_lti_1p3_content_url(launch_data(name)))

    urlpatterns.append(path("api/", include("lti_consumer.plugin.urls")))
    urlpatterns.extend([path("details", details), path("pick/<name>", pick), path("open/<name>", open_component)])
    urlpatterns.append(path("gradebook", lambda request: JsonResponse(gradebook)))


class Server(ThreadingMixIn, WSGIServer):
    daemon_threads = True


if __name__ == "__main__":
    from django.core.management import call_command
    from django.core.wsgi import get_wsgi_application

    stand_in_for_open_edx()
    call_command("migrate", verbosity=0, skip_checks=True)
    add_routes(add_component())
    server = make_server("127.0.0.1", PORT, get_wsgi_application(), Server)
    print("Ready", flush=True)
    server.serve_forever()
