save: ../world/Save
content: ../world/Content
workshop: ../world/Workshop
scale: large
