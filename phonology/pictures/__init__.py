"""A photograph, a scan or a PDF into a draft of its text."""

from phonology.pictures.kinds import MAX_PICTURE_FILE as MAX_PICTURE_FILE
from phonology.pictures.kinds import is_pictured as is_pictured
from phonology.pictures.model import fetch_model as fetch_model
from phonology.pictures.model import find_model as find_model
from phonology.pictures.pages import Page as Page
from phonology.pictures.pages import Plan as Plan
from phonology.pictures.reading import read_pages as read_pages
