"""Every route. Each feature lists its own, its API endpoints included."""

from phonology.web import api, chrome, health, konkani
from phonology.web.chant import urls as chant
from phonology.web.course import urls as course
from phonology.web.editor import urls as editor
from phonology.web.handouts import urls as handouts
from phonology.web.importing import urls as importing
from phonology.web.lessons import page as lessons
from phonology.web.metres import urls as metres
from phonology.web.practice import urls as practice
from phonology.web.verses import urls as verses
from phonology.web.words import urls as words

_PAGES = (importing, editor, words, chant, verses, metres, practice, course, handouts, lessons, konkani)
_FEATURES = (*_PAGES, api, chrome, health)
urlpatterns = [pattern for feature in _FEATURES for pattern in feature.urlpatterns]
