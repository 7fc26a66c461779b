save: Elsewhere
planet: Pebble
