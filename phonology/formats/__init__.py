"""The plain text of documents and of markup. It knows nothing of Sanskrit, and stands below the reader."""

from phonology.formats.documents import document_text as document_text
from phonology.formats.extract import Extract as Extract
from phonology.formats.markup import without_markup as without_markup
from phonology.formats.tables import COLUMN_ROW as COLUMN_ROW
from phonology.formats.tables import table_in as table_in
from phonology.formats.writer import HEADING_SIGN as HEADING_SIGN
