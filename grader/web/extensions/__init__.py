"""The staff give one student more time or more attempts here. The API's calls for it are in `assignments`."""
