#include "render/project/Recipes.h"
#include "render/project/file/Checksum.h"
#include "render/project/file/DataFile.h"
#include "render/project/file/OpenProject.h"
#include "render/project/file/OpenRecipe.h"
#include "tests/fuzz/Harness.h"

#include <QDir>
#include <QTemporaryDir>

namespace claylight::test {
namespace {

const QString fixtures = QFileInfo(__FILE__).dir().absoluteFilePath("../fixtures/project");

/// With the checksum put right, so that changes reach the checks behind it.
ByteSource sealed(const uint8_t* data, size_t size)
{
    QByteArray bytes(reinterpret_cast<const char*>(data), qsizetype(size - sizeof(uint64_t)));
    Checksum sum;
    sum.write(bytes.constData(), size_t(bytes.size()));
    const uint64_t value = sum.value();
    return {bytes.append(reinterpret_cast<const char*>(&value), sizeof(value)), "input"};
}

void showEachLayer(Project project)
{
    for (const ColorLayer& layer : project.layers) {
        project.active = layer.id;
        project.solo = true;
        project.look.show = Show::Lit;
        for (const SceneItem& item : coloredScene(project).items)
            require(!item.mixed || item.mixed->size() == item.model->mesh.positions.size(), "a colour for each vertex");
    }
}

/// In place of each of the fixture's bakes.
void fuzzBake(const ByteSource& source)
{
    static const Project fixture = openFiles({fixtures + "/version2.claylight"}).project;
    for (size_t index = 0; index < fixture.layers.size(); ++index) {
        Project project = fixture;
        ColorLayer& layer = project.layers[index];
        try {
            layer.bake = std::make_shared<const BakeResult>(
                readBakeData(source, {layer.meshes.at(0).model}, layer.bake->settings));
        } catch (const Error&) {
            continue;
        }
        showEachLayer(project);
    }
}

/// Beside the fixture's meshes and data.
void fuzzDescription(const QByteArray& text)
{
    static const QTemporaryDir folder;
    for (const QFileInfo& entry : QDir(fixtures).entryInfoList(QDir::AllEntries | QDir::NoDotAndDotDot))
        QFile::link(entry.filePath(), folder.filePath(entry.fileName()));
    QFile file(folder.filePath("input.claylight"));
    require(file.open(QIODevice::WriteOnly) && file.write(text) == text.size() && file.flush(), "a scratch file");
    // A sample may be asked for at any size.
    if (text.contains("sample:"))
        return;
    fitRecipe(openRecipe(file.fileName()), {});
    showEachLayer(openFiles({file.fileName()}).project);
}

}  // namespace
}  // namespace claylight::test

/// A project's description, a stored mesh or a stored bake, by how the input starts.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    using namespace claylight;
    const QByteArray bytes(reinterpret_cast<const char*>(data), qsizetype(size));
    try {
        if (bytes.startsWith("claylight mesh"))
            fingerprintOf(readMeshData(test::sealed(data, size)));
        else if (bytes.startsWith("claylight bake"))
            test::fuzzBake(test::sealed(data, size));
        else
            test::fuzzDescription(bytes);
    } catch (const Error&) {
    }
    return 0;
}
