#include "render/project/file/ProjectReader.h"

#include "render/geometry/EditModel.h"
#include "render/geometry/OwnNormals.h"
#include "render/geometry/shapes/Samples.h"
#include "render/io/InputFiles.h"
#include "render/io/StoredPath.h"
#include "render/light/LightingJson.h"
#include "render/project/Looks.h"
#include "render/project/ReturnedExport.h"
#include "render/project/Staleness.h"
#include "render/project/file/DataFile.h"
#include "render/project/file/PlanJson.h"
#include "render/project/file/ProjectFolder.h"
#include "render/project/file/ProjectJson.h"

#include <QDir>

#include <map>
#include <set>

namespace claylight {
namespace {

constexpr int anyIndex = std::numeric_limits<int>::max();

/// The file may have been saved again since, so the name counts for more than the place.
std::optional<size_t> findPart(const std::vector<Part>& parts, const JsonReader& json)
{
    const auto index = size_t(json.integer("index", 0, 0, anyIndex));
    if (index < parts.size() && json.text("name", parts[index].name) == parts[index].name)
        return index;
    const auto named = std::ranges::find(parts, json.text("name"), &Part::name);
    return named == parts.end() ? std::nullopt : std::optional(size_t(named - parts.begin()));
}

class ProjectReader {
public:
    ProjectReader(const QString& path, const OpenOptions& options)
        : m_path(path)
        , m_options(options)
        , m_revision(revisionOf(path))
        , m_json(readProjectJson(path))
        , m_folder(path, m_json, m_revision)
    {
    }

    Opened read(const Progress& progress)
    {
        Project& project = m_opened.project;
        m_opened.projectPath = QFileInfo(m_path).absoluteFilePath();
        m_opened.revision = m_revision;
        project.lighting = readLightingIn(m_json, m_folder);
        project.bake = readBakeSettings(m_json.object("bake"));
        project.bakeShape = readShape(m_json.object("bake"), {});
        project.paintVisible = m_json.flag("paint", true);
        project.recipe = readRecipe(m_json.object("recipe"), m_folder);
        project.look = readLookIn(m_json, m_folder);
        m_opened.hasMaterial = m_json.has("material");
        if (m_opened.hasMaterial)
            project.material = readMaterial(m_json.object("material"));

        const std::vector<JsonReader> files = m_json.objects("files");
        const std::vector<JsonReader> occluders = m_json.objects("occluders");
        const std::vector<JsonReader> layers = m_json.objects("layers");
        const auto steps = double(files.size() + occluders.size() + layers.size());
        auto step = [&, done = 0.0]() mutable {
            ++done;
            return progress.slice((done - 1) / steps, done / steps);
        };
        for (const JsonReader& file : files)
            project.files.push_back(readFile(file, copyOfFile(project.files.size()), step()));
        for (const JsonReader& layer : layers)
            project.layers.push_back(readLayer(layer, step()));
        chooseActiveLayer();
        project.views = readViews(m_json, sceneOfFiles(project.files));
        project.changes = readChangeSettings(m_json.object("changes"), m_folder.path());
        m_folder.findNamed(project.changes.path);
        for (const ProjectFile& file : project.files)
            noticeReturnedExport(file);
        for (const JsonReader& file : occluders)
            readOccluder(file, step());
        for (const QString& warning : outdatedLayerWarnings(project))
            warn(warning);

        if (m_json.has("camera") || m_json.raw().value("version") == 1)
            m_opened.notes.camera = cameraFromJson(m_json.object("camera"), sceneOfFiles(project.files));
        m_opened.notes.copyOf = m_json.text("copy_of");
        m_opened.notes.copyOfRevision = Revision(m_json.text("copy_of_revision").toULongLong(nullptr, 16));
        return std::move(m_opened);
    }

private:
    void warn(const QString& warning) { m_opened.warnings << QFileInfo(m_path).fileName() + ": " + warning; }

    /// A part's matcap is loaded at once, since whatever shows or bakes the part needs it.
    PartLook readPartLook(const JsonReader& part)
    {
        const Look stored = part.has("look") ? readLookIn(part, m_folder) : Look();
        if (!stored.matcap)
            return {};
        return {loadOnce(stored.matcap), stored.diffuse, stored.specular,
                stored.specularMatcap ? loadOnce(stored.specularMatcap) : nullptr};
    }

    MatcapPtr loadOnce(const MatcapPtr& named)
    {
        MatcapPtr& matcap = m_partMatcaps[named->source];
        if (!matcap) {
            const LoadedLook loaded = loadLook(withMatcap({}, named, MatcapUse::Whole));
            matcap = loaded.look.matcap;
            m_opened.warnings << loaded.problems;
        }
        return matcap;
    }

    ByteSource openData(const JsonReader& json, const QString& key) const
    {
        return ByteSource(m_folder.dataFile(readDataName(json, key)));
    }

    /// `like` is the model of the file that the stored mesh stands for, if there is one.
    ModelPtr readStoredMesh(const JsonReader& json, const Model* like, const Progress& progress)
    {
        ModelPtr& known = m_storedMeshes[{readDataName(json, "mesh"), like}];
        if (known)
            return known;
        Model model = readMeshData(openData(json, "mesh"), progress);
        model.name = json.text("name");
        if (like) {
            model.path = like->path;
            model.mesh.up = like->mesh.up;
            model.warnings = like->warnings;
            model.colorSets = like->colorSets;
            model.colorSet = like->colorSet;
            model.entry = like->entry;
            model.statesUnit = like->statesUnit;
            model.extras = like->extras;
            if (like->normalSource == NormalSource::File)
                useOwnNormals(model);
            model.inputs = like->inputs;
            model.byteNames = like->byteNames;
            if (std::ranges::equal(model.mesh.materials, like->mesh.materials, {}, &Material::name, &Material::name))
                model.materialStatements = like->materialStatements;
        }
        return known = std::make_shared<const Model>(std::move(model));
    }

    /// The entry of the layer that holds this file's mesh best: as it last was, undivided, and latest.
    std::optional<JsonReader> copyOfFile(size_t index) const
    {
        const auto merit = [](const JsonReader& mesh) {
            return std::pair(!mesh.flag("outdated", false),
                             readFingerprint(mesh, "source").shape == readFingerprint(mesh, "baked").shape);
        };
        std::optional<JsonReader> copy;
        for (const JsonReader& layer : m_json.objects("layers")) {
            for (const JsonReader& mesh : layer.objects("meshes")) {
                if (size_t(mesh.integer("file", anyIndex, 0, anyIndex)) == index
                    && (!copy || merit(mesh) >= merit(*copy)))
                    copy = mesh;
            }
        }
        return copy;
    }

    QString usualPlace(const JsonReader& json) const
    {
        const QString stored = json.text("path");
        if (stored.isEmpty() || isProjectPath(stored))
            json.fail("path", Text::tr("must name a mesh file"));
        return isSample(stored) ? stored : resolvedPath(m_folder.path(), stored);
    }

    /// Empty if the artist has chosen the remedy.
    QString locate(const JsonReader& json, Remedy remedy)
    {
        QString usual = usualPlace(json);
        const bool chosen =
            m_options.located.contains(usual) && (remedy != Remedy::None || !m_options.located[usual].isEmpty());
        if (!chosen && (isSample(usual) || QFileInfo::exists(usual)))
            return usual;
        m_opened.amended = true;
        if (chosen)
            return m_options.located[usual];
        const QString name = QFileInfo(usual).fileName();
        QStringList places{m_folder.findMoved(usual, json.text("absolute_path"))};
        for (const QString& other : m_options.located) {
            if (!other.isEmpty())
                places << QFileInfo(other).dir().filePath(name);
        }
        for (const QString& place : places) {
            if (QFileInfo(place).isFile()) {
                warn(Text::tr("%1 is not there, so %2 is used").arg(usual, place));
                return place;
            }
        }
        throw MissingMesh(m_path, usual, remedy);
    }

    ProjectFile readMesh(const JsonReader& json, const QString& path, Remedy remedy, const Progress& progress)
    {
        LoadOptions options = m_options.scope == OptionScope::Everything ? m_options.load : LoadOptions();
        if (!options.up && json.has("up"))
            options.up = json.choice("up", upAxisNames, UpAxis::Y);
        if (!options.colorSpace && json.has("input_colors"))
            options.colorSpace = json.choice("input_colors", colorSpaceNames, ColorSpace::Srgb);
        if (options.colorSet.isEmpty())
            options.colorSet = json.text("color_set");
        if (!options.normals && json.has("normals"))
            options.normals = json.choice("normals", normalSourceNames, NormalSource::Computed);
        if (json.has("entry"))
            options.entry = json.text("entry");
        ProjectFile file;
        try {
            file = openMesh(path, options, progress);
        } catch (const Error& error) {
            throw MissingMesh(m_path, usualPlace(json), remedy, error.message());
        }
        const std::vector<uint32_t> flips = readIndices(json, "flipped");
        if (flips.empty())
            return file;
        if (hexOf(layoutOf(file.model->mesh, printOf(file).shape)) == json.text("flipped_in")) {
            file.model = withFlips(file.model, flips, progress);
        } else {
            warn(lostFlipsWarning(*file.model));
            m_opened.amended = true;
        }
        return file;
    }

    ProjectFile readFile(const JsonReader& json, const std::optional<JsonReader>& copy, const Progress& progress)
    {
        const Remedy remedy = copy ? Remedy::BakedCopy : Remedy::None;
        if (const QString path = json.has("mesh") ? QString() : locate(json, remedy); !path.isEmpty())
            return withParts(readMesh(json, path, remedy, progress), json);
        const JsonReader& stored = json.has("mesh") ? json : copy.value();
        ModelPtr model = readStoredMesh(stored, nullptr, progress);
        if (!json.has("mesh"))
            model = withFlips(model, readIndices(stored.flag("outdated", false) ? stored : json, "flipped"), progress);
        return withParts({newFileId(), {}, {}, {}, model, std::vector<PartState>(model->mesh.parts.size())}, json);
    }

    void readOccluder(const JsonReader& json, const Progress& progress)
    {
        std::vector<ProjectFile>& occluders = m_opened.project.occluders;
        if (json.has("mesh"))
            occluders.push_back(readFile(json, std::nullopt, progress));
        else if (m_options.occluders == Occluders::Skipped
                 || (m_options.occluders == Occluders::ForStaleLayers && staleLayers(m_opened.project).empty()))
            noteInput(usualPlace(json));
        else if (const QString path = locate(json, Remedy::LeaveOut); !path.isEmpty())
            occluders.push_back(withParts(readMesh(json, path, Remedy::LeaveOut, progress), json));
    }

    ProjectFile withParts(ProjectFile file, const JsonReader& json)
    {
        for (const JsonReader& part : json.objects("parts")) {
            const PartState state{part.flag("visible", true),           part.flag("removed", false),
                                  part.flag("selected", false),         part.color("tint", glm::vec3(1)),
                                  part.color("emission", glm::vec3(0)), readPartLook(part)};
            if (part.has("absent")) {
                file.absentParts.push_back({part.text("name"), part.integer("absent", 0, 0, anyIndex), state});
            } else if (const std::optional<size_t> index = findPart(file.model->mesh.parts, part)) {
                file.parts[*index] = state;
            } else {
                warn(Text::tr("%1 no longer has a part called \"%2\"").arg(file.model->name, part.text("name")));
                const auto namesakes = std::ranges::count(file.absentParts, part.text("name"), &AbsentPart::name);
                file.absentParts.push_back({part.text("name"), int(namesakes), state});
            }
        }
        restoreAbsentParts(file);
        return file;
    }

    const Fingerprint& printOf(const ProjectFile& file)
    {
        const auto [found, added] = m_prints.try_emplace(file.id);
        if (added)
            found->second = fingerprintOf(*file.model);
        return found->second;
    }

    LayerMesh readLayerMesh(const JsonReader& json, const Progress& progress)
    {
        const std::vector<ProjectFile>& files = m_opened.project.files;
        const ProjectFile* file =
            json.has("file") ? &files.at(size_t(json.integer("file", 0, 0, int(files.size()) - 1))) : nullptr;
        LayerMesh mesh{file ? file->id : FileId{}, readFingerprint(json, "source"), readFingerprint(json, "baked"),
                       false, nullptr};
        mesh.outdated = file && printOf(*file).shape != mesh.source.shape;
        mesh.repainted = file && printOf(*file).surface != mesh.source.surface;
        m_opened.amended = m_opened.amended || (file && mesh.outdated != json.flag("outdated", false));
        if ((mesh.outdated && !json.flag("outdated", false)) || (mesh.repainted && !json.flag("repainted", false)))
            m_changedSinceSave.insert(mesh.file);
        if (file && printOf(*file) == mesh.baked) {
            mesh.model = file->model;
            return mesh;
        }
        mesh.model = readStoredMesh(json, file ? file->model.get() : nullptr, progress);
        if (fingerprintOf(*mesh.model) != mesh.baked)
            json.fail("baked", Text::tr("is not the fingerprint of the mesh that is stored"));
        // A mesh that does not stand in lends only its colours to the bake, which flips do not touch.
        if (mesh.standsIn())
            mesh.model = withFlips(mesh.model, readIndices(json, "flipped"), progress);
        else if (file && mesh.model->mesh.positions.size() != file->model->mesh.positions.size())
            json.fail("source", Text::tr("is not the fingerprint of the mesh that is stored"));
        return mesh;
    }

    ColorLayer readLayer(const JsonReader& json, const Progress& progress)
    {
        const LayerPlan plan = readPlan(json, m_json, m_folder, sceneOfFiles(m_opened.project.files));
        ColorLayer layer;
        layer.id = newLayerId();
        layer.name = plan.name;
        layer.key = readDataName(json, "light").section('.', 0, 0);
        layer.mix = readMix(json.object("mix"));
        layer.visible = plan.visible;
        layer.shape = plan.shape;
        layer.recipe = {plan.lighting, plan.look, plan.camera};
        layer.underpaint = json.text("underpaint").toULongLong(nullptr, 16);
        std::vector<ModelPtr> models;
        for (const JsonReader& mesh : json.objects("meshes")) {
            layer.meshes.push_back(readLayerMesh(mesh, progress.slice(0, 0.3)));
            models.push_back(layer.meshes.back().model);
        }
        layer.bake = std::make_shared<const BakeResult>(
            readBakeData(openData(json, "light"), models, plan.settings, progress.slice(0.3, 1)));
        return layer;
    }

    /// A layer whose mesh has changed since the save gives way to that mesh's paint.
    void chooseActiveLayer()
    {
        if (!m_json.has("active_layer"))
            return;
        Project& project = m_opened.project;
        const auto index = size_t(m_json.integer("active_layer", 0, 0, int(project.layers.size()) - 1));
        const std::vector<JsonReader> stored = m_json.objects("layers").at(index).objects("meshes");
        project.active = project.layers[index].id;
        for (size_t item = 0; item < stored.size(); ++item) {
            if (project.layers[index].meshes[item].outdated && !stored[item].flag("outdated", false)) {
                project.active = {};
                project.look.show = Show::Both;
            }
        }
    }

    /// A layer holds the mesh that it was baked on, and so the paint that an export began from.
    void noticeReturnedExport(const ProjectFile& file)
    {
        if (!m_changedSinceSave.contains(file.id))
            return;
        Project before = m_opened.project;
        const Project baked = asExported(before, OutdatedLayers::Taken);
        for (const LayerMesh& mesh : baked.activeLayer() ? baked.activeLayer()->meshes : std::vector<LayerMesh>()) {
            if (ProjectFile then = file; mesh.file == file.id) {
                then.model = mesh.model;
                replaceMesh(before, file.id, then, mesh.source);
            }
        }
        const QString said =
            hideLayersInPaint(m_opened.project, layersInPaint(before, file.id, file.model->mesh), file.model->name);
        if (!said.isEmpty())
            warn(said);
        m_opened.amended = m_opened.amended || !said.isEmpty();
    }

    QString m_path;
    const OpenOptions& m_options;
    Revision m_revision;
    JsonReader m_json;
    ProjectFolder m_folder;
    Opened m_opened;
    std::map<FileId, Fingerprint> m_prints;
    std::set<FileId> m_changedSinceSave;
    std::map<QString, MatcapPtr> m_partMatcaps;
    std::map<std::pair<QString, const Model*>, ModelPtr> m_storedMeshes;
};

}  // namespace

Opened readProject(const QString& path, const OpenOptions& options, const Progress& progress)
{
    return ProjectReader(path, options).read(progress);
}

}  // namespace claylight
