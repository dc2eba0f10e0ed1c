"""Runs the job table: in Celery workers where there is a broker, and otherwise in threads of the web process."""
