#include "render/gl/view/Presenter.h"

#include "render/gl/view/BallPainter.h"

#include <algorithm>

namespace claylight {
namespace {

/// What is behind the sculpt still shows faintly, so that it can be found.
constexpr float hiddenOpacity = 0.28f;

/// In logical pixels.
float strokeWidth(HighlightShape shape, bool faint)
{
    return shape == HighlightShape::Points ? 7 : faint ? 1 : 2;
}

void drawShapes(const Highlight& highlight, const GlObject& points)
{
    const auto count = GLsizei(highlight.points.size());
    if (highlight.shape == HighlightShape::Triangles) {
        bindAttribute(0, &points, 3);
        gl().glDrawArrays(GL_TRIANGLES, 0, count);
        return;
    }
    const size_t ends = highlight.shape == HighlightShape::Lines ? 2 : 1;
    const size_t stride = ends * sizeof(glm::vec3);
    bindAttribute(0, &points, 3, stride, 0, AttributeRate::PerInstance);
    bindAttribute(1, &points, 3, stride, stride - sizeof(glm::vec3), AttributeRate::PerInstance);
    gl().glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, count / GLsizei(ends));
}

}  // namespace

Presenter::Presenter(GlResources& resources)
    : m_resources(resources)
{
}

void Presenter::setMarkers(std::vector<BallMarker> markers)
{
    m_markers = std::move(markers);
}

void Presenter::setHighlights(const std::vector<HighlightsPtr>& sets)
{
    if (m_highlightSets == sets)
        return;
    m_highlights.clear();
    m_highlightSets = sets;
    for (const HighlightsPtr& set : sets) {
        for (const Highlight& highlight : *set)
            m_highlights.push_back(
                {&highlight, makeBuffer(highlight.points.size() * sizeof(glm::vec3), highlight.points.data())});
    }
}

View Presenter::overlayView(const Shot& shot) const
{
    Bounds contents = worldBounds(shot.scene);
    for (const BallMarker& marker : m_markers)
        contents.add(Bounds{marker.center - marker.radius, marker.center + marker.radius});
    return {shot.camera, shot.size, contents, shot.inspection.mirrored};
}

void Presenter::drawPicture(const LiveView& live, const Shot& shot, float left)
{
    const bool needsDepth = hasOverlays();
    const PresentShader shader{.needsDepth = needsDepth,
                               .transparent = shot.look.background.kind == BackgroundKind::Transparent};
    Program& program = m_resources.programs.use(shader.variant());
    program.set(live.view());
    program.set("clipFromView", overlayView(shot).clipFromView());
    program.set("picture", live.picture().texture);
    program.set("depths", live.depths());
    if (needsDepth) {
        gl().glEnable(GL_DEPTH_TEST);
        gl().glDepthFunc(GL_ALWAYS);
    }
    gl().glViewport(0, 0, shot.size.x, shot.size.y);
    gl().glEnable(GL_SCISSOR_TEST);
    gl().glScissor(int(left * float(shot.size.x)), 0, shot.size.x, shot.size.y);
    drawScreen();
    gl().glDisable(GL_SCISSOR_TEST);
}

void Presenter::drawHighlights(const View& view, float pixelRatio)
{
    for (const auto& [highlight, points] : m_highlights) {
        Program& program = m_resources.programs.use(
            HighlightShader{.stroked = highlight->shape != HighlightShape::Triangles}.variant());
        program.set(view);
        program.set("viewFromWorld", view.viewFromModel({}));
        gl().glEnable(GL_DEPTH_TEST);
        gl().glDepthMask(GL_FALSE);
        gl().glEnable(GL_BLEND);
        gl().glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
        for (const bool hidden : {true, false}) {
            gl().glDepthFunc(hidden ? GL_GREATER : GL_LEQUAL);
            const bool faint = hidden && highlight->depth == HighlightDepth::FaintWhereHidden;
            program.set("color", glm::vec4(highlight->color, faint ? hiddenOpacity : highlight->opacity));
            program.set("width", strokeWidth(highlight->shape, faint) * pixelRatio);
            drawShapes(*highlight, points);
        }
    }
}

void Presenter::drawOverlays(const Shot& shot)
{
    const View view = overlayView(shot);
    drawHighlights(view, shot.pixelRatio);
    std::ranges::sort(m_markers, {}, [&](const BallMarker& marker) { return view.toView(marker.center).z; });
    for (const BallMarker& marker : m_markers) {
        BallStyle style;
        style.look.matcap = marker.matcap;
        style.color = marker.color / std::max({marker.color.r, marker.color.g, marker.color.b, 1.0f});
        style.ring = marker.chosen;
        style.opacity = hiddenOpacity;
        drawBall(m_resources, view, marker.center, marker.radius, style, BallDepth::Hidden);
        style.opacity = 1;
        drawBall(m_resources, view, marker.center, marker.radius, style);
    }
}

}  // namespace claylight
