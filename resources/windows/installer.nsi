; Installs for one user, with no administrator. tools/package-windows defines VERSION, FILES, REMOVE and OUTPUT.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
; Large enough to store the two programs, which hardly differ, as one.
SetCompressorDictSize 64

!include MUI2.nsh
!include FileFunc.nsh
!include LogicLib.nsh

!define CLASSES "Software\Classes"
!define APP_PATH "Software\Microsoft\Windows\CurrentVersion\App Paths\claylight.exe"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Claylight"

Name "Claylight"
OutFile "${OUTPUT}"
BrandingText "Claylight ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\Claylight"
InstallDirRegKey HKCU "${ENTRY}" "InstallLocation"
AllowSkipFiles off

VIProductVersion "${VERSION}.0"
VIAddVersionKey "ProductName" "Claylight"
VIAddVersionKey "FileDescription" "Claylight's installer"
VIAddVersionKey "FileVersion" "${VERSION}"
VIAddVersionKey "LegalCopyright" "The Claylight project"

!define MUI_ICON claylight.ico
!define MUI_UNICON claylight.ico
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_RUN "$INSTDIR\claylight.exe"
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "This removes the program. Your matcap library, settings and projects stay."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; A running program cannot be opened for writing. To go on would leave half of it.
!macro WaitUntilClosed program
    ${DoWhile} ${FileExists} "$INSTDIR\${program}"
        ClearErrors
        FileOpen $0 "$INSTDIR\${program}" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Claylight is running. Save your work and close it first." \
            /SD IDCANCEL IDRETRY +2
        Abort
    ${Loop}
!macroend

!macro AddType type title
    WriteRegStr HKCU "${CLASSES}\${type}" "" "${title}"
    WriteRegStr HKCU "${CLASSES}\${type}\DefaultIcon" "" "$INSTDIR\claylight.exe,0"
    WriteRegStr HKCU "${CLASSES}\${type}\shell\open\command" "" '"$INSTDIR\claylight.exe" "%1"'
!macroend

; Meshes get Claylight under "Open with", and keep the program that they have.
!macro Offer suffix
    WriteRegStr HKCU "${CLASSES}\${suffix}\OpenWithProgids" "Claylight.Mesh" ""
!macroend

!macro Withdraw suffix
    DeleteRegValue HKCU "${CLASSES}\${suffix}\OpenWithProgids" "Claylight.Mesh"
!macroend

!macro ForMeshes action
    !insertmacro ${action} .obj
    !insertmacro ${action} .ply
    !insertmacro ${action} .stl
    !insertmacro ${action} .glb
    !insertmacro ${action} .gltf
    !insertmacro ${action} .fbx
    !insertmacro ${action} .3mf
    !insertmacro ${action} .wrl
    !insertmacro ${action} .dae
    ${RefreshShellIcons}
!macroend

Section
    !insertmacro WaitUntilClosed claylight.exe
    !insertmacro WaitUntilClosed claylight.com
    ; An earlier version may have files that this one has not.
    ${If} ${FileExists} "$INSTDIR\claylight.exe"
    ${AndIf} ${FileExists} "$INSTDIR\uninstall.exe"
        ExecWait '"$INSTDIR\uninstall.exe" /S _?=$INSTDIR'
    ${EndIf}
    SetOutPath "$INSTDIR"
    File /r "${FILES}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    ; The folder that the shortcut starts in, and so where the first file dialog opens.
    SetOutPath "$DOCUMENTS"
    CreateShortcut "$SMPROGRAMS\Claylight.lnk" "$INSTDIR\claylight.exe"

    WriteRegStr HKCU "${APP_PATH}" "" "$INSTDIR\claylight.exe"
    WriteRegStr HKCU "${ENTRY}" "DisplayName" "Claylight"
    WriteRegStr HKCU "${ENTRY}" "DisplayVersion" "${VERSION}"
    WriteRegStr HKCU "${ENTRY}" "DisplayIcon" "$INSTDIR\claylight.exe,0"
    WriteRegStr HKCU "${ENTRY}" "Publisher" "The Claylight project"
    WriteRegStr HKCU "${ENTRY}" "InstallLocation" "$INSTDIR"
    WriteRegStr HKCU "${ENTRY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${ENTRY}" "NoModify" 1
    WriteRegDWORD HKCU "${ENTRY}" "NoRepair" 1

    !insertmacro AddType Claylight.Project "Claylight project"
    !insertmacro AddType Claylight.Mesh "3D mesh"
    WriteRegStr HKCU "${CLASSES}\.claylight" "" "Claylight.Project"
    !insertmacro ForMeshes Offer
SectionEnd

Section Uninstall
    !insertmacro WaitUntilClosed claylight.exe
    !insertmacro WaitUntilClosed claylight.com
    !include "${REMOVE}"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Claylight.lnk"

    DeleteRegKey HKCU "${APP_PATH}"
    DeleteRegKey HKCU "${ENTRY}"
    DeleteRegKey HKCU "${CLASSES}\Claylight.Project"
    DeleteRegKey HKCU "${CLASSES}\Claylight.Mesh"
    DeleteRegKey HKCU "${CLASSES}\.claylight"
    !insertmacro ForMeshes Withdraw
SectionEnd
