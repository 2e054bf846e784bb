#pragma once

#include "render/io/ViewJson.h"
#include "render/scene/Parts.h"

namespace claylight {

// Loading a matcap is slow, so a look that has just been read holds matcaps that are only named: they have a source and
// no pictures.

Look namedLook(const StoredLook& stored);

enum class MatcapUse { Whole, DiffuseOnly, SpecularOnly };

/// Colours that are shown alone would hide a matcap that the artist is choosing or changing, and so give way.
inline Show showingMatcap(Show show)
{
    return show == Show::Colors ? Show::Both : show;
}

/// A whole matcap brings its own specular layer, and so drops one that was taken from another.
Look withMatcap(Look look, const MatcapPtr& matcap, MatcapUse use);

/// A part's look with another matcap and the same tints. With no matcap, the part follows the scene's look again.
PartLook withMatcap(const PartLook& look, const MatcapPtr& matcap);
/// The source of every matcap that a part has, each once.
QStringList partMatcapSources(const Scene& scene);

struct LoadedLook {
    Look look;
    /// Why a matcap could not be loaded.
    QStringList problems;
};

/// Loads the matcaps that are only named, and the default if there is none. One that cannot be loaded gets the
/// default's pictures and keeps its source, so that saving does not forget it. Callable from any thread.
LoadedLook loadLook(Look look);

}  // namespace claylight
