grants: { Editors: [read, write, create, delete, accessControl] }
