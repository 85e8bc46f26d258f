#version 330 core
#include "frame.glsl"
#include "plan.glsl"
#include "billboard.glsl"

// A plant's place is its foot and height, and its look is its tint and its cell of the atlas.
uniform float cells;
uniform float aspect;
uniform float suppleness;

out vec2 uv;
out vec3 light;
out float haze;

void main()
{
    vec2 corner = billboardCorner();
    bool mirrored = fract(place.x * 37.0) < 0.5;
    uv = vec2((look.w + (mirrored ? 1.0 - corner.x : corner.x)) / cells, 1.0 - corner.y);

    // Tips lean with the wind, and away from the mouse.
    vec3 at = place.xyz + vec3((corner.x - 0.5) * aspect, corner.y, 0.0) * place.w, fromMouse = place.xyz - mouse;
    float wind = sin(time * 1.3 + place.x * 0.6 + place.z * 0.4) + 0.4 * sin(time * 2.9 + place.x * 2.3);
    at.x += corner.y * place.w * suppleness * (0.1 * wind + 1.5 * fromMouse.x * exp(-2.5 * dot(fromMouse, fromMouse)));

    // Light is found for each corner and not for each pixel, as plants overlap many times.
    vec3 sun = SunLight * planAt(at).g * 0.42 * corner.y;
    light = look.rgb * (SkyLight * (0.6 + 0.8 * corner.y) + sun + lamplight(at, vec3(0.0), 1.0) * 0.5);
    haze = haziness(at);
    gl_Position = viewProjection * vec4(at, 1.0);
}
