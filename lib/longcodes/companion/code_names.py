"""Where chapters, and the notebooks that readers downloaded, import ``named_code`` from."""

from longcodes.exchange.names import named_code

__all__ = ["named_code"]
