# Build from the repository's root: docker build --file deploy/Dockerfile --tag eventsourcedlines:1.0.0 .
FROM ubuntu:24.04 AS build
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates dotnet-sdk-10.0
COPY . /source
RUN dotnet publish /source/src/Cli --use-current-runtime --no-self-contained -p:PublishReadyToRun=true --output /app

FROM ubuntu:24.04
RUN apt-get update \
    && apt-get install --yes --no-install-recommends aspnetcore-runtime-10.0 ca-certificates \
    && rm -rf /var/lib/apt/lists/* \
    && install --directory --owner 10001 --group 10001 --mode 700 /var/lib/lines \
    && groupadd --gid 10001 lines \
    && useradd --uid 10001 --gid 10001 --home-dir /var/lib/lines lines
COPY --from=build /app /app
ENV LINES_HOME=/var/lib/lines
USER 10001:10001
EXPOSE 5080 5081
ENTRYPOINT ["/app/lines"]
CMD ["--help"]
