save: Any
palette: ice
markup: bbcode
notes: notes
