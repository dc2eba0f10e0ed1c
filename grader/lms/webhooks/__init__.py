"""Signed calls that tell a course's receivers of its marks, to the Standard Webhooks convention."""
