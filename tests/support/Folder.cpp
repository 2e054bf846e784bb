#include "tests/support/Folder.h"

#include "render/io/image/ImageFile.h"
#include "tests/support/Files.h"

#include <QDirIterator>

namespace claylight::test {

QMap<QString, QByteArray> contentsOfFolder(const QString& path)
{
    QMap<QString, QByteArray> contents;
    for (QDirIterator files(path, QDir::Files | QDir::Hidden, QDirIterator::Subdirectories); files.hasNext();) {
        const QString file = files.next();
        contents[QDir(path).relativeFilePath(file)] = readFile(file);
    }
    return contents;
}

QByteArray texturedSquare(const QByteArray& library)
{
    return "mtllib " + library + "\nusemtl skin\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0.25 0.75\nf 1/1 2/1 3/1 4/1\n";
}

ArtistsFolder::ArtistsFolder()
{
    folder.write("scan.obj", texturedSquare("scan.mtl"));
    folder.write("scan.mtl", "newmtl skin\nmap_Kd scan.png\nmap_Bump bump.png\n");
    folder.write("scan.png", quadrantsPng());
    folder.write("bump.png", plainPng(pureBlue));
    folder.write("new.obj", texturedSquare("new.mtl"));
    folder.write("new.mtl", "newmtl skin\nKd 0 1 0\n");
    folder.write("old.ply", "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty "
                            "float z\nend_header\n0 0 0\n");
    folder.write("cap.png", ballPng(Qt::red));
    writeImage(folder.path("sky.exr"), Image(8, 4, glm::vec4(1)));
    folder.write("setup.claylight", R"({"format": "claylight-setup", "version": 3, "layers": [], "views": [],
        "files": [{"path": "new.obj"}], "look": {"diffuse": {"file": "cap.png"}},
        "lighting": {"sky": {"kind": "file", "source": "sky.exr"}}, "changes": {"against": "file", "path": "old.ply"}})");
}

Outcome ArtistsFolder::run(const QString& command) const
{
    return runProgram(command.split(' '), Display::Absent, folder.path());
}

void ArtistsFolder::expectRefused(const QString& command, const std::string& words) const
{
    SCOPED_TRACE(command.toStdString());
    const auto before = contentsOfFolder(folder.path());
    const Outcome outcome = run(command);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr(words));
    EXPECT_TRUE(contentsOfFolder(folder.path()) == before);
}

}  // namespace claylight::test
