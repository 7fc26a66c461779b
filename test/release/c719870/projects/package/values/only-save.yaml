save: Any
