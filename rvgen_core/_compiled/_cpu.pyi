VERSION: str
LEVELS: tuple[str, ...]
BUILT: tuple[str, ...]
SUPPORTED: tuple[str, ...]
