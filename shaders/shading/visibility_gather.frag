uniform usampler2DMS ids;

out uvec4 gathered;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    gathered = uvec4(texelFetch(ids, pixel, 0).x, texelFetch(ids, pixel, 3).x,
                     texelFetch(ids, pixel, 1).x, texelFetch(ids, pixel, 2).x);
}
