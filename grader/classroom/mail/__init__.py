"""Invitations and password resets by email, where the operator has set an SMTP server."""
