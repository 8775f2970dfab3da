"""The plain text of documents and of markup. It knows nothing of Sanskrit, and stands below the reader."""

from phonology.formats.extract import Extract as Extract
