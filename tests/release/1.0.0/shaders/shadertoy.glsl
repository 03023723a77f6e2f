// A bar for each number that the uniforms hold, over the four channels.
void mainImage(out vec4 color, in vec2 pixel) {
    vec2 uv = pixel / iResolution.xy;
    float values[24] = float[](
        iResolution.x / 200.0, iResolution.y / 200.0, iResolution.z / 2.0, iTime / 3.0,
        float(iFrame) / 60.0, iTimeDelta * 10.0, iFrameRate / 60.0, iSampleRate / 60000.0,
        iMouse.x / 100.0, iMouse.y / 100.0, iMouse.z / 100.0, iMouse.w / 100.0,
        (iDate.x - 1990.0) / 20.0, (iDate.y + 1.0) / 12.0, iDate.z / 31.0, iDate.w / 100.0,
        iChannelTime[0] / 3.0, iChannelTime[1] / 3.0, iChannelTime[2] / 3.0, iChannelTime[3] / 3.0,
        iChannelResolution[0].x / 100.0, iChannelResolution[1].y / 100.0,
        iChannelResolution[2].x / 100.0, iChannelResolution[3].x / 100.0);
    vec2 tile = vec2(fract(uv.x * 4.0), uv.y * 5.0);
    vec4 tiles[4] = vec4[](textureLod(iChannel0, tile, 0.0), textureLod(iChannel1, tile, 0.0),
                           textureLod(iChannel2, tile, 0.0), textureLod(iChannel3, tile, 0.0));
    int row = int(pixel.y) / 4 - 6;
    if (row < 0) color = tiles[int(uv.x * 4.0)];
    else color = vec4(clamp(values[row] * iResolution.x - pixel.x, 0.1, 1.0) * vec3(1.0, values[row], row % 2), 1.0);
}
