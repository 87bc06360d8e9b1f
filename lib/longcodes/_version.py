__version__ = "1.1.0"
#: The year that citations of this version give.
YEAR = 2026
