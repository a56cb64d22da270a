# Editors look after the files and images in content/files/. What they upload is saved there, and can never run scripts.
grants: { Editors: [read, write, create, delete, accessControl] }
