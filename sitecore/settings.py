"""Settings. Everything that differs between installations comes from the environment: see docs/deploy.md."""

import os
from importlib.resources import files
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url

from phonology import home, limits
from sitecore.secret import stored_key
from sitecore.static_version import static_url

HOME = home.home_dir()
DEBUG = os.environ.get("UCCARA_DEBUG") == "on"  # for `make dev` only: tracebacks show users' text and the settings
SECRET_KEY = os.environ.get("UCCARA_SECRET_KEY") or stored_key(HOME)

# The address at which other people reach this server; empty while it serves this machine alone.
PUBLIC_URL = os.environ.get("UCCARA_PUBLIC_URL", "").rstrip("/")
_public = urlsplit(PUBLIC_URL)
# Set by `serve --https`. HSTS would take away a browser's way past its warning, so that server is not a public one.
SELF_SIGNED = os.environ.get("UCCARA_SELF_SIGNED") == "on"
# Set by `serve --host`, when it listens on every address and so outlasts a change of network.
ON_EVERY_ADDRESS = os.environ.get("UCCARA_ON_EVERY_ADDRESS") == "on"
URL_FOLLOWS_NETWORK = os.environ.get("UCCARA_URL_FOLLOWS_NETWORK") == "on"
PUBLIC = _public.scheme == "https" and not SELF_SIGNED
RATE_LIMITS = limits.REQUESTS_A_MINUTE if PUBLIC or os.environ.get("UCCARA_RATE_LIMITS") == "on" else {}
# How many reverse proxies stand in front, and so how much of X-Forwarded-For can be believed.
PROXY_COUNT = int(os.environ.get("UCCARA_PROXIES", "1" if PUBLIC else "0"))
# Seconds for which a client may stay quiet, in the middle of a request or of a reply.
CLIENT_TIMEOUT = int(os.environ.get("UCCARA_CLIENT_TIMEOUT", "60"))
# Job processes for each urgency: see docs/limits.md. `serve --workers` sets it.
WORKERS = int(os.environ.get("UCCARA_WORKERS") or min(max(os.cpu_count() or 1, 2), 4))
JOBS_GIVE_WAY = os.environ.get("UCCARA_JOB_PRIORITY") != "normal"
# Hours of teachers' recordings that the whole server may store; 0 is no limit.
RECORDING_HOURS = float(os.environ.get("UCCARA_RECORDING_HOURS", "100" if PUBLIC else "0"))

ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", *os.environ.get("UCCARA_HOSTS", "").replace(",", " ").split()]
if _public.hostname:
    ALLOWED_HOSTS.append(f"[{_public.hostname}]" if ":" in _public.hostname else _public.hostname)
    CSRF_TRUSTED_ORIGINS = [f"{_public.scheme}://{_public.netloc}"]

if PUBLIC:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
    SECURE_HSTS_PRELOAD = True
    CSRF_COOKIE_SECURE = True
    SESSION_COOKIE_SECURE = True

SECURE_REFERRER_POLICY = "same-origin"
CSRF_FAILURE_VIEW = "phonology.web.error_pages.csrf_failure"

INSTALLED_APPS = ["phonology", "django.contrib.staticfiles", "django_htmx"]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "phonology.web.middleware.classroom_address",
    "phonology.web.middleware.classroom_https",
    "sitecore.static.VersionedStaticFiles",
    "phonology.web.middleware.content_security_policy",
    "django.middleware.common.CommonMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "phonology.web.middleware.RefuseBadInput",
    "phonology.web.middleware.RunJobs",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "sitecore.urls"
WSGI_APPLICATION = "sitecore.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [home.asset_dir("templates")],
        "OPTIONS": {
            "context_processors": ["django.template.context_processors.request", "phonology.web.chrome.context"],
        },
    }
]

_sqlite = {
    "ENGINE": "sitecore.sqlite",
    "NAME": HOME / "uccara.sqlite3",
    # A writer takes its lock at once and waits its turn, so that two processes never deadlock.
    "OPTIONS": {"transaction_mode": "IMMEDIATE", "timeout": 20},
}
_database_url = os.environ.get("DATABASE_URL")
# No connection outlasts its request, so none goes stale when the database restarts.
DATABASES: dict[str, Any] = {"default": dj_database_url.parse(_database_url) if _database_url else _sqlite}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

STATIC_URL = static_url([home.asset_dir("static"), Path(str(files("django_htmx"))) / "static"])
STATICFILES_DIRS = [
    home.asset_dir("static"),
    ("fonts/devanagari", str(files("fontpkg_noto_sans_devanagari") / "files")),
    ("fonts/tamil", str(files("fontpkg_noto_sans_tamil") / "files")),
    ("fonts/telugu", str(files("fontpkg_noto_sans_telugu") / "files")),
    ("fonts/serif", str(files("fontpkg_noto_serif") / "files")),
]
# Served from where they lie, so that an installation has no collectstatic step.
WHITENOISE_USE_FINDERS = True
WHITENOISE_STATIC_PREFIX = "/static/"
WHITENOISE_MAX_AGE = 0

DATA_UPLOAD_MAX_MEMORY_SIZE = limits.MAX_BODY
DATA_UPLOAD_MAX_NUMBER_FIELDS = limits.MAX_FORM_FIELDS
FILE_UPLOAD_MAX_MEMORY_SIZE = limits.MAX_RECORDING_BODY
# No temporary-file handler: a student's recording must never reach the disk.
FILE_UPLOAD_HANDLERS = ["django.core.files.uploadhandler.MemoryFileUploadHandler"]

LANGUAGE_CODE = "en"
USE_I18N = False
TIME_ZONE = "UTC"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"private": {"()": "sitecore.logs.PrivateFormatter"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "private"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "ERROR"}},
}
