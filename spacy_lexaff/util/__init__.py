"""What every folder needs: errors, stored formats, files, caches and processes."""
