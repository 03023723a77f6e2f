vec3 deform(SurfacePoint point) {
    return point.position + vec3(0.6, 0.0, 0.4) * point.position.y;
}
