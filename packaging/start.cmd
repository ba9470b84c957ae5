@echo off
rem Opens the app on the folder that is dropped on this file, or else on the usual case.
setlocal
title Forewarn
set "case=%~1"
if not defined case set "case=%USERPROFILE%\Forewarn case"
if not exist "%~dp0program\forewarn.exe" (
  echo Unpack the whole ZIP file first: right-click it, and choose Extract All.
  pause
  exit /b 2
)
"%~dp0program\forewarn.exe" serve "%case%\."
if errorlevel 1 pause
