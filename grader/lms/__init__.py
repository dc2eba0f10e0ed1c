"""Webhooks and LTI."""
