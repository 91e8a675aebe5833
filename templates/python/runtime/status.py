"""What stands in place of a status, for a response that the API declares for a range of them."""

from typing import Final

ANY: Final = 0

# A class is its first digit.
ANY_2XX: Final = 2
ANY_3XX: Final = 3
ANY_4XX: Final = 4
ANY_5XX: Final = 5

BY_TAG: Final = None
"""For an error that its body's `_tag` selects, whatever the status."""
