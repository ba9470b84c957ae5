#!/usr/bin/env bash
# Builds the archives that need no .NET, into artifacts/archives.
# Usage: packaging/build-archives.sh [win-x64] [linux-x64] [osx-arm64]     (all three by default)
# Needs the .NET SDK, tar and zip.
set -euo pipefail
cd "$(dirname "$0")/.."

systems=("$@")
[ $# -gt 0 ] || systems=(win-x64 linux-x64 osx-arm64)
version=$(dotnet msbuild src/Forewarn.Cli -getProperty:Version)
archives=$PWD/artifacts/archives
staging=$(mktemp -d)
trap 'rm -rf "$staging"' EXIT
mkdir -p "$archives"

for system in "${systems[@]}"; do
  case $system in
    win-x64 | linux-x64 | osx-arm64) ;;
    *) echo "error: '$system' is not win-x64, linux-x64 or osx-arm64." >&2; exit 2 ;;
  esac

  name=forewarn-$version-$system
  root=$staging/$name
  # Compiling is most of a small run's time, so it is done ahead. One image with the runtime saves a further
  # fifth but takes minutes to build, and so is kept for the system on which scripts call the tool over and over.
  # That image is for processors with AVX2, so that it holds the vector code too. Older ones compile as they run.
  image=(-p:PublishReadyToRunComposite=false)
  if [ "$system" = linux-x64 ]; then
    image=(-p:PublishReadyToRunComposite=true -p:PublishReadyToRunCrossgen2ExtraArgs=--instruction-set:x86-64-v3)
    # All lies in one folder, so the list of dependencies would only be parsed at every start.
    image+=(-p:GenerateDependencyFile=false)
  fi
  # The build has its own folder, so that it leaves a clone's bin and obj as they were.
  dotnet publish src/Forewarn.Cli -c Release -r "$system" --self-contained -o "$root/program" \
    --artifacts-path "$staging/build" -p:RunAnalyzers=false \
    -p:PublishReadyToRun=true "${image[@]}" \
    -p:PublishDocumentationFile=false -p:PublishReferencesDocumentationFiles=false
  cp packaging/README.txt "$root"
  mv "$root/program/LICENSE" "$root/program/THIRD-PARTY-NOTICES.txt" "$root"

  if [ "$system" = win-x64 ]; then
    mv "$root/program/Forewarn.Cli.exe" "$root/program/forewarn.exe"
    awk '{ printf "%s\r\n", $0 }' packaging/start.cmd >"$root/Start Forewarn.cmd"
    rm -f "$archives/$name.zip"
    (cd "$staging" && zip -qr "$archives/$name.zip" "$name")
  else
    mv "$root/program/Forewarn.Cli" "$root/program/forewarn"
    ending=sh
    [ "$system" = linux-x64 ] || ending=command
    install -m 755 packaging/start.sh "$root/Start Forewarn.$ending"
    tar -czf "$archives/$name.tar.gz" -C "$staging" "$name"
  fi
  rm -rf "$root"
done
ls -l "$archives"
