# `grants` in schema/ says what a group may do. Add an editor with: npx corbel user add NAME --group Editors
Editors: {}
