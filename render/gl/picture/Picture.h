#pragma once

#include "render/gl/Variants.h"
#include "render/gl/mesh/Wire.h"
#include "render/scene/Shot.h"

#include <QImage>

namespace claylight {

/// What a model needs before its first picture. It takes no GL context, so any thread may make it.
struct PreparedMesh {
    SplitMeshPtr mesh;
    /// The full level comes first.
    std::vector<LevelPtr> levels;
};

PreparedMesh prepareMesh(const ModelPtr& model, const Progress& progress);

inline constexpr int largestPictureSide = 16384;
inline constexpr int defaultAntialias = 3;

enum class Culling { Off, On };

/// Draws finished pictures, at full detail and of any size, in a GL context of its own on the thread that made it.
class PictureRenderer {
public:
    /// Throws as OffscreenContext does.
    explicit PictureRenderer(const Progress& progress = {});
    ~PictureRenderer();

    /// 8-bit sRGB, with alpha only for a transparent background. Each pixel is the mean of `antialias` squared samples.
    /// What was prepared is kept for the next call. Throws Error or Cancelled.
    QImage render(const Shot& shot, int antialias = defaultAntialias, const Progress& progress = {});

    /// Pictures are drawn in tiles of at most this many samples, or fewer if the card is short of memory.
    void setTileSamples(double samples);
    /// Off sends every triangle of a dense mesh to the GPU, for the same picture; see visibleMesh.
    void setCulling(Culling culling);

private:
    struct State;
    std::unique_ptr<State> m_state;
};

}  // namespace claylight
