#version 330 core
#include "frame.glsl"

// The sky and the hills, and below the horizon their reflection. Each texture has a codec of its own, and none shows here.
uniform sampler2D sky;
uniform sampler2D hills;
uniform sampler2D skyline;
uniform sampler2D ripples;

in vec2 slope;
out vec4 color;

const float Span = 1.4, SkyTop = 0.3, HillsTop = 0.2;
const vec2 Sun = vec2(-0.2, 0.066);

void main()
{
    float down = max(-slope.y, 0.0), water = step(slope.y, 0.0);
    vec2 onLake = eye.xz + vec2(slope.x, -1.0) * eye.y / (down + 0.02);
    vec2 tilt = (texture(ripples, onLake * vec2(0.1, 0.075) + time * vec2(0.004, -0.012)).xy - 0.5) * water;
    vec2 seen = vec2(slope.x + eye.x * 0.004, abs(slope.y)) + tilt * vec2(0.1, 0.55) * (down + 0.012);

    vec2 onHills = vec2(seen.x / Span + 0.5, 1.0 - seen.y / HillsTop);
    vec3 air = textureLod(sky, vec2(onHills.x, 1.0 - seen.y / SkyTop), 0.0).rgb;
    vec3 view = mix(air, textureLod(hills, onHills, 0.0).rgb, textureLod(skyline, onHills, 0.0).r);

    // Water mirrors less the more steeply it is seen, and the slopes that face the sun glitter.
    float aside = (seen.x - Sun.x) / (0.014 + down * 0.22);
    float glitter = exp(-aside * aside) * (0.1 + smoothstep(0.0, 0.11, tilt.y)) * smoothstep(0.0, 0.03, down);
    view = mix(view * mix(vec3(1.0), vec3(1.0, 0.88, 0.88), water), vec3(0.17, 0.22, 0.42), min(down * 2.7, 0.8));
    view = mix(view, vec3(1.0, 0.88, 0.6), glitter * 0.85);

    // Mist lies on the far water, and the sun dazzles.
    view += exp(-abs(slope.y) * 260.0) * vec3(0.13, 0.1, 0.1);
    color = vec4(mix(view, vec3(1.0), exp(-distance(seen, Sun) * 13.0) * vec3(0.95, 0.5, 0.16)), 1.0);
}
