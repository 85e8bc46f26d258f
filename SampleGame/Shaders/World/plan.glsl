// Red is bare gravel, green is sunlight, and blue passes one half at the shore.
uniform sampler2D plan;

// The ground's left, far edge, width and depth.
uniform vec4 area;

vec3 planAt(vec3 at)
{
    return textureLod(plan, (at.xz - area.xy) / area.zw, 0.0).rgb;
}
