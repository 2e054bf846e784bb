#pragma once

#include "render/bake/BakeResult.h"
#include "render/bake/matcap/Recipe.h"
#include "render/io/mesh/LoadModel.h"
#include "render/light/Lighting.h"
#include "render/project/Changes.h"
#include "render/project/Fingerprint.h"
#include "render/project/LayerPlan.h"
#include "render/scene/SavedView.h"
#include "render/scene/Shot.h"
#include "render/system/FileStamp.h"

namespace claylight {

/// Unique in the process, and not stored. Zero is none.
enum class FileId : uint64_t {};
FileId newFileId();

/// The state of a part that its file no longer has, for the day that it comes back.
struct AbsentPart {
    QString name;
    /// How many parts of that name came before it.
    int namesakes = 0;
    PartState state;

    bool operator==(const AbsentPart&) const = default;
};

/// One mesh of the work, and what the artist has chosen for it.
struct ProjectFile {
    FileId id{};
    /// Absolute, or a built-in sample's name. Empty for a mesh that has neither, which the project itself then stores.
    QString path;
    LoadOptions options;
    /// The file's stamp, taken just before it was read.
    FileStamp stamp;
    /// Its flippedParts are the artist's flips.
    ModelPtr model;
    std::vector<PartState> parts;
    std::vector<AbsentPart> absentParts{};

    bool operator==(const ProjectFile&) const = default;
};

/// The mesh that one item of a bake belongs to.
struct LayerMesh {
    FileId file{};
    /// The fingerprint of the file's mesh at the time of the bake.
    Fingerprint source;
    /// The fingerprint of the mesh that was baked, which differs from `source` if the bake subdivided it.
    Fingerprint baked;
    /// The file has another shape by now.
    bool outdated = false;
    /// The mesh that was baked, with the flips that it has been given since.
    ModelPtr model;
    /// The file has other paint, parts or materials by now.
    bool repainted = false;

    /// Whether the colours show on `model` in place of the file's mesh, whose vertices they do not fit.
    bool standsIn() const { return outdated || baked.shape != source.shape; }
    bool operator==(const LayerMesh&) const = default;
};

/// What a bake was given besides its settings, so that it can be made again.
struct LayerRecipe {
    /// For a bake of light.
    Lighting lighting;
    /// For the matcap mode. Its matcaps may be only named.
    Look look;
    Camera camera;

    bool operator==(const LayerRecipe&) const = default;
};

/// One bake, as the artist has mixed and shaped it. Its colours are computed when they are needed: see Stack.h.
struct ColorLayer {
    LayerId id{};
    QString name;
    std::shared_ptr<const BakeResult> bake;
    /// Names the bake among all others, in every project. A duplicate of the layer shares it.
    QString key;
    /// One for each of the bake's items.
    std::vector<LayerMesh> meshes;
    LightMix mix;
    bool visible = true;
    LayerShape shape;
    LayerRecipe recipe;
    /// For a bake of light, underpaintSum() as it was at the bake.
    uint64_t underpaint = 0;

    bool isUnderpaint() const { return bake->settings.facts().isUnderpaint && shape.channel == ColorChannel::Rgb; }
    bool outdated() const;
    /// Whether the layer shows paint that its file no longer has.
    bool holdsEarlierPaint() const;
    bool operator==(const ColorLayer&) const = default;
};

/// All that the artist has done. What is large in it is shared and never changed, so it is cheap to copy into a job or
/// an undo step.
struct Project {
    std::vector<ProjectFile> files;
    /// Meshes that block and bounce light in vertex bakes, and are neither shown nor exported.
    std::vector<ProjectFile> occluders;
    /// Its matcaps may be only named so far: see Looks.h.
    Look look = defaultLook();
    /// These three are what the next bake starts from: a new layer in the window, or `bake`. The lighting is also that
    /// of the matcap that is being made.
    Lighting lighting;
    BakeSettings bake;
    LayerShape bakeShape;
    /// The material of the matcap that is being made.
    BallMaterial material{.color = {0.7f, 0.6f, 0.52f}};
    /// From the bottom up.
    std::vector<ColorLayer> layers;
    /// The layer that is being edited. With none, the paint shows alone.
    LayerId active{};
    std::vector<SavedView> views{};
    ChangeSettings changes{};
    bool paintVisible = true;
    /// Shows the active layer alone. It is neither saved, undone nor exported.
    bool solo = false;
    /// The layers of the sculpt that was open before, or of a setup, on offer for this one.
    StackRecipe recipe{};

    /// Null if no layer has this id.
    const ColorLayer* layer(LayerId id) const;
    ColorLayer* layer(LayerId id);
    const ColorLayer* activeLayer() const { return layer(active); }
    bool operator==(const Project&) const = default;
};

/// A project file for a mesh that is already in memory.
ProjectFile fileOfItem(const SceneItem& item);

/// The files' own meshes, with no layer.
Scene sceneOfFiles(const std::vector<ProjectFile>& files);

/// `states` for the parts of `to`, each replaced by that of the part of the same name in `from`, if there is one.
std::vector<PartState> carryParts(const Mesh& from, const std::vector<PartState>& fromStates, const Mesh& to,
                                  std::vector<PartState> states = {});

/// Restores the state of each absent part that the file's mesh has again.
void restoreAbsentParts(ProjectFile& file);
/// The file with another mesh. Parts keep their states by name, and those that it lacks become absent.
ProjectFile withModel(ProjectFile file, const ModelPtr& model);

/// Puts a newly read mesh in place of the file's or the occluder's. Layers that no longer fit become outdated, until
/// they fit again; if the active layer does, the paint shows instead. `path`, `options` and `stamp` are taken from
/// `fresh`; `print` is its model's.
void replaceMesh(Project& project, FileId id, const ProjectFile& fresh, const Fingerprint& print);

/// Adds the files, occluders and layers of `more`.
void append(Project& project, const Project& more);

/// Whether both projects would be saved as the same work. The selection and `changes` do not count.
bool sameWork(const Project& a, const Project& b);

/// Makes in `project` the changes that lead from `before` to `after`, and leaves all else in it.
void applyChange(Project& project, const Project& before, const Project& after);

}  // namespace claylight
