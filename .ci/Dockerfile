# An image with vitrine, built from this checkout. In the checkout's top folder:
#     docker build -f .ci/Dockerfile -t vitrine .
ARG BASE=debian:12

FROM $BASE AS build
WORKDIR /vitrine
COPY .ci/packages .ci/
RUN .ci/packages install make build isal manual deb
COPY . .
RUN make deb

FROM $BASE
COPY --from=build /vitrine/build/vitrine_*.deb /tmp/
# CI systems check out the code with the image's own git.
RUN apt-get update && \
    DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
        /tmp/vitrine_*.deb ffmpeg git ca-certificates && \
    rm -rf /tmp/vitrine_*.deb /var/lib/apt/lists/* && \
    install -d -m 1777 /var/cache/vitrine
# Mesa keeps compiled shaders in the home folder by default, and a container's user may have none.
ENV MESA_SHADER_CACHE_DIR=/var/cache/vitrine
WORKDIR /work
CMD ["vitrine", "--help"]
