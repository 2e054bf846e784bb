#pragma once

#include "render/bake/BakeSettings.h"
#include "render/bake/Lighting.h"
#include "render/io/LoadModel.h"
#include "render/io/ViewJson.h"

namespace claylight {

// Older names, which forward to openFiles and saveProject in render/project.

/// What a .claylight file keeps besides the scene's files and the state of their parts.
struct Setup {
    Lighting lighting;
    BakeSettings bake;
    /// Its matcaps are named, not loaded.
    StoredLook look;
    Camera camera;
};

/// What some FILE arguments hold.
struct Inputs {
    Scene scene;
    /// From the first setup file, if there was one.
    std::optional<Setup> setup;
    /// Every file that was named, by an argument or by a setup, so that no output replaces one unasked.
    QStringList paths;
    /// Each names its file.
    QStringList warnings;
};

inline constexpr const char* setupSuffix = "claylight";

bool isSetupPath(const QString& path);

/// Loads meshes, built-in samples and setup files into one scene. Callable from any thread. Throws Error or Cancelled.
Inputs loadInputs(const QStringList& paths, const LoadOptions& options = {}, const Progress& progress = {});

/// Paths are stored relative to the setup file. The look's matcaps are taken from `setup.look.look`.
/// Atomic; throws Error, or NewerVersion rather than replace a later Claylight's file.
void saveSetup(const QString& path, const Scene& scene, const Setup& setup);

}  // namespace claylight
