# yaml-language-server: $schema=./semap.config.schema.json
# Run "semap build" in this folder, and the maps appear in "maps". To switch a line on, remove its "# ".

title: Tiny World

# The world's name, or its folder.
save: Tiny World
content: ../world/Content
workshop: ../world/Workshop

# Left out: the planet with most of your GPS points. This world has EarthLike, Pebble.
# planet: EarthLike

# A GPS entry named like P03.00.12.30 puts part 3, at 0:12:30 of its video, on the route. Each part gets a map.
# A chapter is one more map, of a range of parts.
# chapters: [P01-08]

# Markdown files with titles, labels and pasted GPS.
# notes: notes/*.md
