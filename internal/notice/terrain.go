package notice

// This file has the faults of terrain models (DEMs).

func demFormats() Message {
	return say("dem_formats",
		"SRTM (.hgt, .hgt.zip, .hgt.gz) or GeoTIFF (.tif, .tiff)",
		"SRTM（.hgt、.hgt.zip、.hgt.gz）或 GeoTIFF（.tif、.tiff）")
}

func DEMIsPipe() Message {
	return say("dem_is_pipe", "is a pipe, and a DEM is read out of order: save it to a file first", "这是管道，而 DEM 需要随机读取：请先保存为文件")
}

func DEMNotInFolder() Message {
	return say("dem_not_in_folder", "the folder holds no DEM: expected %s", "文件夹中没有 DEM：应为 %s", demFormats())
}

func DEMEmpty() Message { return say("dem_empty", "the file is empty", "文件为空") }

func DEMIsWebPage() Message {
	return say("dem_is_web_page",
		"this is a saved web page, not a DEM; the download may have needed a login",
		"这是保存下来的网页，不是 DEM；下载时可能需要登录")
}

func DEMUnknownFormat(file string) Message {
	return say("dem_unknown_format",
		`not %s; if it is a DEM in another format, convert it with: gdal_translate "%s" dem.tif`,
		`不是 %s；如果是其他格式的 DEM，请用此命令转换：gdal_translate "%s" dem.tif`, demFormats(), file)
}

func DEMNotInMetres(height float64) Message {
	return say("dem_not_in_metres",
		"it holds heights such as %.0f, so it is not a DEM in metres",
		"其中有 %.0f 这样的高程值，因此不是以米为单位的 DEM", height)
}

// SRTM tiles.

func SRTMBadName() Message {
	return say("srtm_bad_name",
		"the name does not say where the tile lies; name it after its south-west corner, as in N42E001.hgt",
		"无法从文件名得知图幅的位置；请按其西南角命名，例如 N42E001.hgt")
}

func SRTMWrongLength(has, threeSeconds, oneSecond int64) Message {
	return say("srtm_wrong_length",
		"cut short, or not an SRTM tile: it has %d bytes, and the usual tiles have %d (3 seconds) or %d (1 second)",
		"文件不完整，或不是 SRTM 图幅：它有 %d 字节，而常见图幅有 %d 字节（3 角秒）或 %d 字节（1 角秒）", has, threeSeconds, oneSecond)
}

func SRTMTooLong() Message {
	return say("srtm_too_long", "longer than a tile", "长度超过一个图幅")
}

func SRTMDamaged(cause error) Message {
	return say("srtm_damaged", "damaged or cut short; get it again: %s", "文件已损坏或不完整，请重新获取：%s", cause)
}

func SRTMNotInArchive() Message {
	return say("srtm_not_in_archive",
		"the archive holds no .hgt tile; if it holds a GeoTIFF, unpack it first",
		"压缩包中没有 .hgt 图幅；如果其中是 GeoTIFF，请先解压")
}

func SRTMArchiveChanged() Message {
	return say("srtm_archive_changed", "the archive changed while in use", "压缩包在使用期间被改动")
}

// The values of a GeoTIFF.

func DEMNotANumber(name, text string) Message {
	return say("dem_not_a_number", "its %s, %q, is not a number", "其 %s 的值 %q 不是数字", name, text)
}

func DEMBadMetadata(cause error) Message {
	return say("dem_bad_metadata", "its metadata is damaged: %s", "其元数据已损坏：%s", cause)
}

func DEMBadSidecar(cause error) Message {
	return say("dem_bad_sidecar", "the .aux.xml file beside it is damaged: %s", "旁边的 .aux.xml 文件已损坏：%s", cause)
}

func DEMBadTransform(text string) Message {
	return say("dem_bad_transform", "its GeoTransform, %.200q, is not six numbers", "其 GeoTransform 的值 %.200q 不是六个数字", text)
}

func DEMUnknownUnitCode(code int) Message {
	return say("dem_unknown_unit_code", "its heights are in the unit EPSG:%d, not in metres or feet", "其高程单位是 EPSG:%d，不是米或英尺", code)
}

// Each group below starts with a general fault. The others of the group wrap it,
// so that errors.Is finds it and the remedy can be chosen.

func DEMIsPicture() Message {
	return say("dem_is_picture", "this is a picture, not a DEM", "这是图片，不是 DEM")
}

func DEMHoldsColours() Message {
	return say("dem_holds_colours", "%s: it holds colours, not heights", "%s：其中是颜色，不是高程", DEMIsPicture())
}

func DEMHoldsShades(bits int) Message {
	return say("dem_holds_shades", "%s: it holds %d-bit shades, as a hillshade does", "%s：其中是 %d 位灰度值，与山体阴影图相同", DEMIsPicture(), bits)
}

func DEMUnitNotKnown() Message {
	return say("dem_unit_not_known", "no unit of height that we know", "不是已知的高程单位")
}

func DEMUnknownUnit(unit string) Message {
	return say("dem_unknown_unit", "its values are in %q, which is %s", "其数值的单位是 %q，%s", unit, DEMUnitNotKnown())
}

func DEMFeetInSidecar() Message {
	return say("dem_feet_in_sidecar",
		"only the coordinate system in the .aux.xml file beside it says that its heights are in feet",
		"只有旁边 .aux.xml 文件中的坐标系表明其高程单位是英尺")
}

func DEMHasOneBand() Message {
	return say("dem_has_one_band", "a DEM has one band", "DEM 应只有一个波段")
}

func DEMBands(bands int) Message {
	return say("dem_bands", "%s, and this file has %d", "%s，而此文件有 %d 个", DEMHasOneBand(), bands)
}

func DEMNoPlace() Message {
	return say("dem_no_place", "the file does not say where it lies", "文件没有说明其地理位置")
}

func DEMNoCorners() Message {
	return say("dem_no_corners", "%s, nor how large its pixels are", "%s，也没有说明像元大小", DEMNoPlace())
}

func DEMMisplaced() Message {
	return say("dem_misplaced", "its coordinates do not fit its coordinate system", "其坐标与其坐标系不符")
}

func DEMMisplacedAt(x, y, step float64) Message {
	return say("dem_misplaced_at",
		"%s: it starts at %.10g, %.10g in steps of %.4g",
		"%s：起点为 %.10g, %.10g，步长为 %.4g", DEMMisplaced(), x, y, step)
}

func DEMNeedsWarp() Message { return say("dem_needs_warp", "is not supported", "不受支持") }

func DEMMask() Message {
	return say("dem_mask", "a mask in place of a nodata value %s", "用掩膜代替无数据值的做法%s", DEMNeedsWarp())
}

func DEMNegativePixel() Message {
	return say("dem_negative_pixel", "a negative pixel height %s", "负的像元高度%s", DEMNeedsWarp())
}

func DEMControlPoints() Message {
	return say("dem_control_points", "placing by control points %s", "用控制点定位的做法%s", DEMNeedsWarp())
}

func DEMSidecarControlPoints() Message {
	return say("dem_sidecar_control_points",
		"placing by control points in the .aux.xml file beside it %s", "用旁边 .aux.xml 文件中的控制点定位的做法%s", DEMNeedsWarp())
}

func DEMSidecarSystem() Message {
	return say("dem_sidecar_system", "the coordinate system in the .aux.xml file beside it %s", "旁边 .aux.xml 文件中的坐标系%s", DEMNeedsWarp())
}

func DEMSystemCode(code int) Message {
	return say("dem_system_code", "the coordinate system EPSG:%d %s", "坐标系 EPSG:%d %s", code, DEMNeedsWarp())
}

func DEMProjection() Message {
	return say("dem_projection", "its projection %s", "其投影%s", DEMNeedsWarp())
}

func DEMMeridian() Message {
	return say("dem_meridian", "longitude other than in degrees from Greenwich %s", "不以度为单位或不从格林尼治起算的经度%s", DEMNeedsWarp())
}

func DEMDatumCode(code int) Message {
	return say("dem_datum_code", "the datum of EPSG:%d %s", "EPSG:%d 的大地基准%s", code, DEMNeedsWarp())
}

func DEMDatum() Message        { return say("dem_datum", "its datum %s", "其大地基准%s", DEMNeedsWarp()) }
func TIFFUnsupported() Message { return say("tiff_unsupported", "is not supported", "不受支持") }

func TIFFBlockSize(columns, rows int) Message {
	return say("tiff_block_size", "a block of %d × %d samples %s", "%d × %d 个像元的数据块%s", columns, rows, TIFFUnsupported())
}

func TIFFSampleFormat(format, bits int) Message {
	return say("tiff_sample_format", "sample format %d with %d bits %s", "%[2]d 位的像元格式 %[1]d %[3]s", format, bits, TIFFUnsupported())
}

func TIFFCompression(method int) Message {
	return say("tiff_compression",
		"compression %d (other than LZW, deflate, zstd or PackBits) %s",
		"压缩方式 %d（不是 LZW、deflate、zstd 或 PackBits）%s", method, TIFFUnsupported())
}

func TIFFPredictor(predictor int) Message {
	return say("tiff_predictor", "predictor %d %s", "预测器 %d %s", predictor, TIFFUnsupported())
}

func TIFFOrientation(orientation int) Message {
	return say("tiff_orientation", "orientation %d %s", "图像方向 %d %s", orientation, TIFFUnsupported())
}

func TIFFCutShort() Message {
	return say("tiff_cut_short", "the file is cut short or damaged; get it again", "文件不完整或已损坏；请重新获取")
}

func TIFFBadTag(tag int) Message {
	return say("tiff_bad_tag", "tag %d has a wrong type or length: %s", "标签 %d 的类型或长度有误：%s", tag, TIFFCutShort())
}

func TIFFBadSize() Message {
	return say("tiff_bad_size", "the image has an impossible size: %s", "图像的尺寸不合理：%s", TIFFCutShort())
}

func TIFFBadBlockList() Message {
	return say("tiff_bad_block_list", "the list of blocks does not fit the image: %s", "数据块列表与图像不符：%s", TIFFCutShort())
}

func NotATIFF() Message { return say("not_atiff", "not a TIFF", "不是 TIFF 文件") }

func TIFFBadBlock(offset int64, cause error) Message {
	return say("tiff_bad_block",
		"the block at byte %d is damaged; get the file again: %s",
		"位于第 %d 字节的数据块已损坏，请重新获取文件：%s", offset, cause)
}

// The remedies follow a fault with a GDAL command, which ends in the input and output files.

// DEMWarpIt has -novshift, without which gdalwarp turns feet into metres and still labels them as feet.
func DEMWarpIt(cause error, resampling, files string) Message {
	return say("dem_warp_it",
		"%s; convert it with: gdalwarp -t_srs EPSG:4326 -novshift -r %s -ot Float32 -dstnodata -32768 %s",
		"%s；请用此命令转换：gdalwarp -t_srs EPSG:4326 -novshift -r %s -ot Float32 -dstnodata -32768 %s", cause, resampling, files)
}

func DEMGiveCorners(cause error, files string) Message {
	return say("dem_give_corners",
		"%s; give it the right EPSG code and edges with: gdal_translate -a_srs EPSG:CODE -a_ullr WEST NORTH EAST SOUTH %s",
		"%s；请用此命令指定正确的 EPSG 代码和四至：gdal_translate -a_srs EPSG:CODE -a_ullr WEST NORTH EAST SOUTH %s", cause, files)
}

func DEMTranslateIt(cause error, files string) Message {
	return say("dem_translate_it",
		"%s; convert it with: gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE %s",
		"%s；请用此命令转换：gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE %s", cause, files)
}

func DEMPlaceIt(cause error, files string) Message {
	return say("dem_place_it",
		"%s; give it the right EPSG code with: gdal_translate -a_srs EPSG:CODE %s",
		"%s；请用此命令指定正确的 EPSG 代码：gdal_translate -a_srs EPSG:CODE %s", cause, files)
}

func DEMDeclareUnit(cause error, unit, file string) Message {
	return say("dem_declare_unit",
		`%s; if they are in %s, say so with: gdal_edit.py -units %[2]s "%[3]s"`,
		`%s；如果单位确实是 %s，请用此命令注明：gdal_edit.py -units %[2]s "%[3]s"`, cause, unit, file)
}

func DEMCorrectSidecarUnit(cause error) Message {
	return say("dem_correct_sidecar_unit",
		"%s; correct UnitType in the .aux.xml file beside it to m or ft",
		"%s；请把旁边 .aux.xml 文件中的 UnitType 改为 m 或 ft", cause)
}

func DEMPickBand(cause error, files string) Message {
	return say("dem_pick_band",
		"%s; pick the band of heights with: gdal_translate -b 1 %s",
		"%s；请用此命令选出高程波段：gdal_translate -b 1 %s", cause, files)
}
