#include "render/io/mesh/ImportProcess.h"

#include "render/io/InputFiles.h"
#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/MeshPipe.h"
#include "render/io/mesh/assimp/AssimpReader.h"
#include "render/io/mesh/gltf/GltfScene.h"
#include "render/system/Folders.h"
#include "render/system/Memory.h"
#include "render/system/Process.h"

#include <QDeadlineTimer>
#include <QProcess>

#include <thread>

namespace claylight {
namespace {

/// Both ends are the same program, so values cross as they lie in memory.
enum class Message : uint32_t { Opened = 0x4f50454e, Read = 0x52454144, Failed = 0x4641494c, Done = 0x444f4e45 };

class Sender {
public:
    void transferBytes(const void* data, size_t count) const
    {
        if (!m_pipe.write(data, count))
            std::_Exit(1);
    }

    template <typename... Payload>
    void send(Message message, Payload... payload)
    {
        transferAll(*this, message, payload...);
    }

private:
    PrivateOutput m_pipe;
};

class Receiver {
public:
    Receiver(const QString& path, const Progress& progress, std::chrono::milliseconds patience)
        : m_path(path)
        , m_progress(progress)
        , m_deadline(patience)
    {
    }
    ~Receiver()
    {
        m_process.kill();
        m_process.waitForFinished();
    }

    void start(const QString& program, const QStringList& arguments)
    {
        m_process.setStandardErrorFile(QProcess::nullDevice());
        m_process.start(program, arguments);
        if (!m_process.waitForStarted())
            fail(Text::tr("the importer %1 cannot be started: %2").arg(program, m_process.errorString()));
    }

    void allowFor(size_t fileSize) { m_deadline += std::chrono::milliseconds(fileSize / 200); }

    void transferBytes(void* data, size_t count)
    {
        for (size_t done = 0; done < count;) {
            m_progress.check();
            if (m_deadline.hasExpired())
                fail(Text::tr("the importer stopped answering; the file is probably damaged"));
            if (m_process.bytesAvailable() > 0)
                done += size_t(m_process.read(static_cast<char*>(data) + done, qint64(count - done)));
            else if (m_process.state() == QProcess::NotRunning)
                failAsCrashed();
            else
                m_process.waitForReadyRead(20);
        }
    }

    [[noreturn]] void fail(const QString& cause) const { throw Error(m_path, cause); }
    [[noreturn]] void failAsCrashed() const
    {
        fail(Text::tr("the importer crashed; the file is probably damaged, or too large for the memory"));
    }

private:
    QString m_path;
    const Progress& m_progress;
    QDeadlineTimer m_deadline;
    QProcess m_process;
};

template <typename Channel>
void transfer(Channel& channel, Texture& texture)
{
    transferAll(channel, texture.material, texture.name, texture.embedded, texture.mapping, texture.use,
                texture.opacity, texture.imageUse);
}

template <typename Channel>
void transfer(Channel& channel, MeshFile& file)
{
    transferAll(channel, file.mesh, file.warnings, file.textures, file.textureUvs, file.colorSets.names,
                file.colorSets.shown, file.colorSets.passedOver, file.colorSets.chosen, file.unitInCentimetres,
                file.statesUnit, file.extras, file.gltfVertices, file.mesh.normals, file.mesh.cornerNormals,
                file.otherImages);
}

}  // namespace

MeshFile importInChildProcess(const QString& path, const ReadOptions& options, const Progress& progress,
                              const ImportWorker& worker)
{
    Receiver receiver(path, progress, worker.patience);
    receiver.start(worker.program.isEmpty() ? ownProgram() : worker.program,
                   {"import-worker", path, options.colorSpace ? nameOf(colorSpaceNames, *options.colorSpace) : "auto",
                    options.colorSet});
    Message message{};
    for (transfer(receiver, message); message == Message::Opened; transfer(receiver, message)) {
        size_t size = 0;
        transfer(receiver, size);
        receiver.allowFor(size);
        progress.report(0.2);
    }
    for (; message == Message::Read; transfer(receiver, message)) {
        QString input;
        FileStamp stamp;
        transferAll(receiver, input, stamp);
        noteInputs({{input, stamp}});
    }
    if (message == Message::Failed) {
        QString text;
        transfer(receiver, text);
        throw Error(text);
    }
    if (message != Message::Done)
        receiver.failAsCrashed();
    progress.report(0.9);
    MeshFile file;
    transfer(receiver, file);
    // A library may have spoilt the child's memory without crashing it.
    const auto hasMaterial = [&](const Texture& texture) { return texture.material < file.mesh.materials.size(); };
    const auto isInMesh = [count = file.mesh.positions.size()](const GltfVertices& run) {
        return run.first <= count && run.count <= count - run.first;
    };
    if (!isSound(file.mesh) || !std::ranges::all_of(file.gltfVertices, isInMesh)
        || !std::ranges::all_of(file.textures, hasMaterial)
        || (!file.textureUvs.empty() && file.textureUvs.size() != file.mesh.corners.size()))
        receiver.failAsCrashed();
    return file;
}

void serveImport(const QString& path, const QString& colorSpace, const QString& colorSet)
{
    const ReadOptions options{.colorSpace = valueNamed(colorSpaceNames, colorSpace), .colorSet = colorSet};
    std::thread([] {
        waitForEndOfInput();
        std::_Exit(1);
    }).detach();
    forbidCoreFiles();
    Sender sender;
    size_t opened = 0;
    const auto onOpen = [&](size_t size) {
        // A damaged count then fails at once, instead of filling the machine's memory.
        opened += size;
        limitProcessMemory((size_t{2} << 30) + 1000 * opened);
        sender.send(Message::Opened, size);
    };
    const InputLog log;
    const auto finish = [&](Message message, auto result) {
        for (const auto [input, stamp] : log.files().asKeyValueRange())
            sender.send(Message::Read, input, stamp);
        sender.send(message, std::move(result));
    };
    try {
        const ByteSource source(path);
        onOpen(source.size());
        const std::optional<GltfFile> gltf = openGltf(source);
        finish(Message::Done,
               gltf ? readGltfScene(*gltf, options, {}, onOpen) : readWithAssimp(source, options, onOpen));
    } catch (const Error& error) {
        finish(Message::Failed, error.message());
    } catch (const std::exception& failure) {
        finish(Message::Failed, Error(path, describeFailure(failure)).message());
    }
    std::_Exit(0);
}

}  // namespace claylight
