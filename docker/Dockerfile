# From the checkout's root: docker build --file docker/Dockerfile .
FROM python:3.11-slim AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md ./
COPY docs docs
COPY grader grader
COPY migrations migrations
COPY problems problems
RUN python -m venv /opt/grader \
    && /opt/grader/bin/pip install --no-cache-dir --constraint constraints.txt ".[production]"

FROM python:3.11-slim
# For names on paper in scripts that Typst's own fonts lack.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends fonts-noto-core fonts-noto-cjk \
    && rm -rf /var/lib/apt/lists/*
RUN useradd --uid 10001 --create-home grader && install --directory --owner grader --mode 700 /backups
COPY --from=build /opt/grader /opt/grader
ENV PATH=/opt/grader/bin:$PATH PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/grader
EXPOSE 8000
CMD ["gunicorn", "--config", "python:grader.web.gunicorn", "--bind", "0.0.0.0:8000"]
