#include "render/io/ZipFile.h"

#include "render/base/Error.h"
#include "render/io/AtomicFile.h"
#include "render/io/InputFiles.h"
#include "render/system/Files.h"

#include <zip.h>

namespace claylight {
namespace {

/// No exception may cross libzip, so the caller checks again afterwards.
void followProgress(zip_t* archive, Progress* progress)
{
    const auto report = [](zip_t*, double fraction, void* state) {
        try {
            static_cast<const Progress*>(state)->report(fraction);
        } catch (const Cancelled&) {
            return;
        }
    };
    const auto isCancelled = [](zip_t*, void* state) { return int(static_cast<const Progress*>(state)->cancelled()); };
    zip_register_progress_callback_with_state(archive, 0.01, report, nullptr, progress);
    zip_register_cancel_callback_with_state(archive, isCancelled, nullptr, progress);
}

}  // namespace

void writeZip(const QString& path, const std::vector<ZipEntry>& entries, const Progress& progress)
{
    // Text compresses nearly as well at this level as at the highest, and many times as fast.
    constexpr uint32_t level = 2;
    const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> packed(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    std::unique_ptr<zip_t, void (*)(zip_t*)> archive(
        packed ? zip_open_from_source(packed.get(), ZIP_TRUNCATE, nullptr) : nullptr, zip_discard);
    if (!archive)
        throw std::bad_alloc();
    zip_source_keep(packed.get());
    const auto fail = [&] {
        progress.check();
        throw Error(path, Text::tr("cannot be written: %1").arg(zip_strerror(archive.get())));
    };
    for (const ZipEntry& entry : entries) {
        // libzip opens it later, and would not wait for a lock.
        QFile ready;
        openInput(ready, entry.source);
        zip_source_t* source = zip_source_file(archive.get(), pathForLibraries(entry.source).c_str(), 0, 0);
        const zip_int64_t index =
            source ? zip_file_add(archive.get(), entry.name.toUtf8().constData(), source, ZIP_FL_ENC_UTF_8) : -1;
        if (index < 0) {
            zip_source_free(source);
            fail();
        }
        zip_set_file_compression(archive.get(), zip_uint64_t(index), ZIP_CM_DEFLATE, level);
    }
    Progress followed = progress;
    followProgress(archive.get(), &followed);
    if (zip_close(archive.get()) != 0)
        fail();
    std::ignore = archive.release();

    AtomicFile file(path);
    QByteArray block(1 << 20, Qt::Uninitialized);
    zip_int64_t count = zip_source_open(packed.get());
    while (count >= 0 && (count = zip_source_read(packed.get(), block.data(), zip_uint64_t(block.size()))) > 0)
        file.write(QByteArrayView(block).first(count));
    if (count < 0)
        throw Error(path, Text::tr("cannot be written: %1").arg(zip_error_strerror(zip_source_error(packed.get()))));
    progress.check();
    file.commit();
}

}  // namespace claylight
