#pragma once

#include "render/io/Json.h"
#include "render/project/Project.h"

namespace claylight {

// The small values of a .claylight file. Readers throw Error.

/// Reads every version. Throws NewerVersion for one that this program does not know.
JsonReader readProjectJson(const QString& path);
/// Writes atomically. Throws NewerVersion rather than replace one.
void writeProjectJson(const QString& path, const QJsonObject& json);
/// Throws NewerVersion if a newer Claylight wrote the file. Call it before anything else is written.
void refuseNewerProject(const QString& path);

QJsonObject toJson(const SavedView& view, const Scene& scene);
/// The saved views that a project lists. No two get the same key.
std::vector<SavedView> readViews(const JsonReader& json, const Scene& scene);
QJsonObject toJson(const ChangeSettings& changes, const QString& folder);
ChangeSettings readChangeSettings(const JsonReader& json, const QString& folder);
/// The settings, and beside them the keys of the shape that the layer starts with.
QJsonObject toJson(const BakeSettings& bake, const LayerShape& shape);
BakeSettings readBakeSettings(const JsonReader& json);

QJsonObject toJson(const LayerShape& shape);
LayerShape readShape(const JsonReader& json, const LayerShape& usual);

/// `labels` name the mix's groups.
QJsonObject toJson(const LightMix& mix, const QStringList& labels);
LightMix readMix(const JsonReader& json);

QString hexOf(uint64_t value);
QString toText(const Fingerprint& print);
Fingerprint readFingerprint(const JsonReader& json, const QString& key);

/// A file's name in the data folder, which can lead nowhere else.
QString readDataName(const JsonReader& json, const QString& key);

QJsonArray toJson(const std::vector<uint32_t>& indices);
/// Sorted, and each once.
std::vector<uint32_t> readIndices(const JsonReader& json, const QString& key);

}  // namespace claylight
