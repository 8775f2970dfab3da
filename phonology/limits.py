"""The limits on input that every entry shares. docs/limits.md lists them with those of single features."""

MAX_TEXT = 200_000  # characters in one request; the whole Gītā has about 75,000
MAX_WORD = 2_000  # letters with no space between them
MAX_LINE = 20_000  # characters with no line break or daṇḍa between them
MAX_UPLOAD = 8 * 2**20  # bytes of a text or Word file
MAX_LOCAL_FILE = 256 * 2**20  # bytes of a file named on the command line
MAX_UNPACKED = 40 * 2**20  # bytes of a Word file once unpacked
MAX_BODY = 32 * 2**20  # bytes of any request; a two-minute recording must fit
MAX_RECORDING_BODY = 64 * 2**20  # bytes of a request that brings a teacher's recordings
MAX_BODIES_HELD = 192 * 2**20  # bytes of all the requests that the server has in hand
MAX_REQUEST_HEAD = 2 * 2**20  # bytes of a link and its headers; the longest text takes nine for each character
MAX_FORM_FIELDS = 10_000

# For one address on a public server, where a class of 60 may stand behind it.
REQUESTS_A_MINUTE = {"render": 1_200, "save": 2_400, "record": 7_200}  # "record" counts seconds of audio


def body_too_large(limit: int) -> str:
    return f"The request is larger than the limit of {limit // 2**20} MB."
