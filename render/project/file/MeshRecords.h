#pragma once

#include "render/project/file/Records.h"
#include "render/scene/Model.h"

namespace claylight {

// The sections of a .mesh file, in their order. Its name and fingerprint are checksums of some of them.

void writeUpAxis(const RecordWriter& out, UpAxis up);
void writeGeometry(const RecordWriter& out, const Mesh& mesh);
/// Paint, parts, groups and materials.
void writeSurface(const RecordWriter& out, const Mesh& mesh);
/// Which parts are flipped, and the unit.
void writeChoices(const RecordWriter& out, const Model& model);
/// The materials' maps. Where there are none, this is written only to keep the normals' place.
void writeMaps(const RecordWriter& out, const Mesh& mesh);
bool hasMaps(const Mesh& mesh);
void writeNormals(const RecordWriter& out, const Mesh& mesh);

// These check each record, but not how they fit together.
void readGeometry(RecordReader& in, Mesh& mesh);
void readSurface(RecordReader& in, Mesh& mesh);
void readMaps(RecordReader& in, Mesh& mesh);
void readNormals(RecordReader& in, Mesh& mesh);

}  // namespace claylight
