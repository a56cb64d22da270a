Editors: {}
